/** Finds the kind of a source or an action from its kind key, such as `command` or `run`. */
import { type CompiledShape, joinWithOr } from '../../../schema/shape.ts';
import type { Problems } from '../problem.ts';
import { child, filterKeys, type MapTree, map, textOf } from '../tree.ts';
import { keysIn, validateMap } from '../validate.ts';
import { describeUnknownKey, suggestKey } from './synonyms.ts';

export interface KindMatch {
  readonly kind: string;
  readonly own: CompiledShape;
  /** The map, without the kind keys of any other kinds. */
  readonly tree: MapTree;
}

type Subject = 'a source' | 'an action';

/** Reports a missing kind key. If one is only misspelt, returns the map with that key corrected. */
function correctKindKey(
  tree: MapTree,
  what: Subject,
  names: readonly string[],
  shared: CompiledShape,
  problems: Problems,
): MapTree | undefined {
  const isShared = (key: string): boolean => keysIn(shared).includes(key);
  for (const [key, entry] of tree.entries) {
    const suggestion = isShared(key) ? undefined : suggestKey(key, names);
    if (suggestion === undefined) continue;
    problems.error(entry.key, describeUnknownKey(key, names));
    return map(
      [[suggestion, entry], ...filterKeys(tree, (other) => other !== key).entries],
      tree.place,
    );
  }
  const other = what === 'a source' && textOf(child(tree, 'source') ?? child(tree, 'from'));
  const hint = other ? `: to start from another source, write data: \${{ ${other} }}` : '';
  problems.error(tree.place, `${what} needs one of ${joinWithOr(names)}${hint}`);
  validateMap(filterKeys(tree, isShared), [shared], what, problems);
  return undefined;
}

/** Validates a source or an action against the schema of the kind that its keys select. */
export function checkKind(
  tree: MapTree,
  what: Subject,
  kinds: Readonly<Record<string, CompiledShape>>,
  shared: CompiledShape,
  problems: Problems,
): KindMatch | undefined {
  const names = Object.keys(kinds);
  const given = [...tree.entries].filter(([key]) => names.includes(key));
  // A plugin's option may have the name of a built-in kind, such as `sql`.
  const takesAll = ([name]: (typeof given)[number]): boolean => {
    const shape = kinds[name];
    return shape !== undefined && given.every(([key]) => keysIn(shape).includes(key));
  };
  const first = (given.length > 1 && given.find(takesAll)) || given[0];
  const own = first && kinds[first[0]];
  if (!first || !own) {
    const corrected = correctKindKey(tree, what, names, shared, problems);
    return corrected && checkKind(corrected, what, kinds, shared, problems);
  }
  const [kind] = first;
  const conflicts = given.filter(([key]) => key !== kind && !keysIn(own).includes(key));
  const hint = what === 'an action' ? ': to do both, write a list' : '';
  for (const [key, entry] of conflicts) {
    problems.error(entry.key, `${what} has one kind, but this has both ${kind} and ${key}${hint}`);
  }
  const single = filterKeys(tree, (key) => !conflicts.some(([conflict]) => conflict === key));
  validateMap(single, [own, shared], `${what} of kind ${kind}`, problems);
  return { kind, own, tree: single };
}
