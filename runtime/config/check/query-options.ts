/** Reports options of a `prometheus` or `loki` source that are each valid, but not together. */
import type { Compilation } from '../compile-context.ts';
import { child, type MapTree, toPlain } from '../tree.ts';

const LISTS = ['label-values', 'label-names', 'series'];
const EXCLUSIVE = [
  [...LISTS, 'stream', 'instant'],
  [...LISTS, 'label', 'label-by'],
  ['step', 'points'],
];

export function checkQueryOptions(tree: MapTree, { problems }: Compilation): void {
  const isSet = (key: string): boolean => {
    const value = child(tree, key);
    return value !== undefined && (toPlain(value) ?? false) !== false;
  };
  const report = (key: string, message: string): void =>
    problems.error(child(tree, key)?.place ?? tree.place, message);

  const clash = EXCLUSIVE.map((keys) => keys.filter(isSet)).find(({ length }) => length > 1);
  if (clash?.[1]) report(clash[1], `give ${clash[0]} or ${clash[1]}, not both`);
  if (!['query', 'label-values', 'label-names'].some(isSet))
    report('series', 'this source needs a query');
  if (isSet('points') && !isSet('range')) report('points', 'points has an effect only with range');
}
