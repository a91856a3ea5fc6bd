import { createTable, toRow } from '../../formats/table.ts';
import { withRecordIndex } from '../record-index.ts';
import { columnsOf, onRowsOrMap } from '../rows.ts';
import type { OptionsOf, StepKind } from '../step.ts';

type Options = OptionsOf<'compute'>;

/** A field can read those that are written before it. */
function addFields(rows: readonly unknown[], options: Options, firstIndex = 0): unknown[] {
  const fields = Object.entries(options).map(([name, valueFor]) => ({ name, valueFor }));
  const computed = rows.map((item, index) => {
    // V8 adds a field to a spread copy several times more slowly.
    const row: Record<string, unknown> = Object.assign({}, toRow(item));
    const input = typeof item === 'object' ? row : item;
    for (const { name, valueFor } of fields)
      row[name] = valueFor(input, firstIndex + index) ?? null;
    return row;
  });
  const before = columnsOf(rows);
  const names = new Set([...before.map(({ name }) => name), ...Object.keys(options)]);
  const kept = before.filter(({ name }) => !Object.hasOwn(options, name));
  const columns = [...names].map((name) => kept.find((column) => column.name === name) ?? { name });
  return createTable(computed, columns);
}

export const compute: StepKind<Options> = {
  forSamples: () => (value, options) => onRowsOrMap(value, (rows) => addFields(rows, options)),
  forRecords: () => withRecordIndex(addFields),
};
