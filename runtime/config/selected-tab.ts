import type { Problems } from './problem.ts';
import { filterKeys, type MapTree, withValues } from './tree.ts';

/** Moves the `selected` of a tabs node to `value`, where saved state and the cycle check look. */
export function withSelectedAsValue(tree: MapTree, problems: Problems): MapTree {
  const selected = tree.entries.get('selected');
  if (!selected) return tree;
  if (tree.entries.has('value')) problems.error(selected.key, 'give selected or value, not both');
  const others = filterKeys(tree, (key) => key !== 'selected');
  return withValues(others, { value: selected.value });
}
