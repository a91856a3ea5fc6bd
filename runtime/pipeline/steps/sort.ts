import { concatTables, withRows } from '../../formats/table.ts';
import { partOf } from '../../formats/values/column-type.ts';
import { sortKeyPath, sortRowsBy } from '../../formats/values/sort-rows.ts';
import { detach, getterOf, requireRows, toList } from '../rows.ts';
import type { OptionsOf, StepContext, StepKind } from '../step.ts';

type Options = OptionsOf<'sort'>;

function sortRows(value: unknown, options: Options, { decimal }: StepContext): unknown[] {
  let rows = requireRows(value);
  // Sorting is stable, so the first field, sorted last, decides most.
  for (const key of toList(options).toReversed())
    rows = sortRowsBy(rows, key, rows.map(getterOf(sortKeyPath(key))), decimal);
  return partOf(rows, [...rows]);
}

export const sort: StepKind<Options> = {
  forSamples: () => sortRows,
  fields: (options) => ({ keys: toList(options).map(sortKeyPath) }),

  /** Keeps only the rows that come first, however many there have been. */
  collect(options, { count, isEnough }) {
    let first: readonly unknown[] = [];
    let batches: (readonly unknown[])[] = [];
    let waiting = 0;
    let hasDropped = false;
    function merge(context: StepContext): void {
      const all = sortRows(concatTables([first, ...batches]), options, context);
      const old = new Set(first);
      const kept = all.slice(0, count).map((row) => (old.has(row) ? row : detach(row)));
      hasDropped ||= all.length > count;
      first = withRows(all, kept);
      batches = [];
      waiting = 0;
    }
    return {
      add(records, context) {
        batches.push(records);
        waiting += records.length;
        if (waiting > Math.max(count, 1000)) merge(context);
      },
      result(context) {
        if (waiting > 0) merge(context);
        if (hasDropped && !isEnough)
          context.warn(`only the first ${count} rows go on to the next step: raise keep`);
        return first;
      },
    };
  },
};
