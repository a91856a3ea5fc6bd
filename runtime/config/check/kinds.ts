import { type Checked, either } from '../../../schema/shape.ts';
import { check, keysIn } from '../check.ts';
import type { Problems } from '../problem.ts';
import { child, keep, type MapTree, map, textOf } from '../tree.ts';
import { keyMeant, unknownKey } from './synonyms.ts';

export interface Marked {
  readonly kind: string;
  readonly own: Checked;
  /** The map, without the marks of any other kinds. */
  readonly tree: MapTree;
}

type What = 'a source' | 'an action';

/** Reports that no key marks a kind. If one nearly does, gives the map with that key mended. */
function mendMark(
  tree: MapTree,
  what: What,
  names: readonly string[],
  shared: Checked,
  problems: Problems,
): MapTree | undefined {
  const isShared = (key: string): boolean => keysIn(shared).includes(key);
  for (const [key, entry] of tree.entries) {
    const meant = isShared(key) ? undefined : keyMeant(key, names);
    if (meant === undefined) continue;
    problems.error(entry.key, unknownKey(key, names));
    return map([[meant, entry], ...keep(tree, (other) => other !== key).entries], tree.place);
  }
  const other = what === 'a source' && textOf(child(tree, 'source') ?? child(tree, 'from'));
  const advice = other ? `: to start from another source, write data: \${{ ${other} }}` : '';
  problems.error(tree.place, `${what} needs one of ${either(names)}${advice}`);
  check(keep(tree, isShared), [shared], what, problems);
  return undefined;
}

/** Validates a source or an action, whose kind is marked by one of its keys. */
export function checkMarked(
  tree: MapTree,
  what: What,
  kinds: Readonly<Record<string, Checked>>,
  shared: Checked,
  problems: Problems,
): Marked | undefined {
  const names = Object.keys(kinds);
  const [first, ...others] = [...tree.entries].filter(([key]) => names.includes(key));
  const own = first && kinds[first[0]];
  if (!first || !own) {
    const mended = mendMark(tree, what, names, shared, problems);
    return mended && checkMarked(mended, what, kinds, shared, problems);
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
