import { type Checked, either } from '../../schema/shape.ts';
import { check, keyMeant, keysIn, unknownKey } from './check.ts';
import type { Problems } from './problem.ts';
import { keep, type MapTree } from './tree.ts';

export interface Marked {
  readonly kind: string;
  readonly own: Checked;
  /** The map, without the marks of any other kinds. */
  readonly tree: MapTree;
}

/** Validates a source or an action, whose kind is marked by one of its keys. `what` has its article. */
export function checkMarked(
  tree: MapTree,
  what: 'a source' | 'an action',
  kinds: Readonly<Record<string, Checked>>,
  shared: Checked,
  problems: Problems,
): Marked | undefined {
  const names = Object.keys(kinds);
  const [first, ...others] = [...tree.entries].filter(([key]) => names.includes(key));
  const own = first && kinds[first[0]];
  if (!first || !own) {
    const isMisspelt = (key: string): boolean =>
      !keysIn(shared).includes(key) && keyMeant(key, names) !== undefined;
    const misspelt = [...tree.entries].find(([key]) => isMisspelt(key));
    if (misspelt) problems.error(misspelt[1].key, unknownKey(misspelt[0], names));
    else problems.error(tree.place, `${what} needs one of ${either(names)}`);
    return undefined;
  }
  const [kind] = first;
  const rivals = others.filter(([key]) => !keysIn(own).includes(key));
  const advice = what === 'an action' ? ': to do both, write a list' : '';
  for (const [key, entry] of rivals) {
    problems.error(
      entry.key,
      `${what} has one kind, but this has both ${kind} and ${key}${advice}`,
    );
  }
  const single = keep(tree, (key) => !rivals.some(([rival]) => rival === key));
  check(single, [own, shared], `${what} of kind ${kind}`, problems);
  return { kind, own, tree: single };
}
