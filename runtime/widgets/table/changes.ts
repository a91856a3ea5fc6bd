/** Finds the cells that differ from the previous sample. Only rows that are drawn are compared. */
import { lineText } from '../../screen/line.ts';
import { rowIdentifier } from '../parts/data/row-key.ts';
import { unlessDataError } from '../parts/value-change.ts';
import { createFormatter } from './cells.ts';
import { chooseColumns, type Options, type TableData } from './columns.ts';
import { type Changes, cachedTableData, type Model, type TableContext } from './model.ts';

/**
 * Returns a function from a row's index to its index in the earlier sample. Most rows do not move,
 * so the earlier rows are indexed by key only once a visible one has.
 */
function earlierIndexFinder({ rows }: TableData, earlier: TableData, rowKey: string | undefined) {
  const key = rowIdentifier(rows, rowKey);
  let indexes: Map<string, number[]> | undefined;
  return (index: number): number | undefined => {
    const wanted = key(rows[index]);
    if (index < earlier.rows.length && key(earlier.rows[index]) === wanted) return index;
    indexes ??= indexesByKey(earlier.rows.map(key));
    // Of several rows with the same key, the nearest is the likeliest.
    return indexes
      .get(wanted)
      ?.reduce((best, at) => (Math.abs(at - index) < Math.abs(best - index) ? at : best));
  };
}

function indexesByKey(keys: readonly string[]): Map<string, number[]> {
  const indexes = new Map<string, number[]>();
  for (const [index, key] of keys.entries()) {
    const found = indexes.get(key);
    if (found) found.push(index);
    else indexes.set(key, [index]);
  }
  return indexes;
}

function compare(model: Model, previous: Options, context: TableContext): Changes {
  const tableData = cachedTableData(previous.data, context);
  const columns = new Map(
    chooseColumns(tableData, previous.columns).map((each) => [each.id, each]),
  );
  // Use the current format, so that a column that gains a decimal does not count as changed.
  const formatters = model.columns.map(({ id, stats }) => {
    const column = columns.get(id);
    return column && createFormatter(column, tableData, [], stats, context.decimal);
  });
  const find = earlierIndexFinder(model.tableData, tableData, model.rowKey);
  return (index) => {
    const at = find(index);
    if (at === undefined) return 'new';
    return (column, cell) => lineText(cell) !== lineText(formatters[column]?.lineAt(at) ?? []);
  };
}

export function changesOf(model: Model, context: TableContext): Changes | undefined {
  const { options, state } = context;
  const previous = options['highlight-changes'] ? context.previous?.() : undefined;
  if (!previous) return undefined;
  const inputs = [model.columns, model.rowKey, previous.data, previous.columns];
  return state.changes.get(inputs, () => unlessDataError(() => compare(model, previous, context)));
}
