/** What differs in a table from its previous sample. Only the rows that are drawn are compared. */
import { lineText } from '../../screen/line.ts';
import { ifSound } from '../parts/change.ts';
import { rowIdentifier } from '../parts/data/row-key.ts';
import { writerOf } from './cells.ts';
import { chooseColumns, decimalFor, type Options, type Sheet } from './columns.ts';
import { type Changes, type Model, sheetFor, type TableContext } from './model.ts';

/** Finds where a row was. Most stay put; all are indexed only once one on show has moved. */
function finder({ rows }: Sheet, earlier: Sheet, rowKey: string | undefined) {
  const key = rowIdentifier(rows, rowKey);
  let places: Map<string, number[]> | undefined;
  return (index: number): number | undefined => {
    const wanted = key(rows[index]);
    if (index < earlier.rows.length && key(earlier.rows[index]) === wanted) return index;
    places ??= placesOf(earlier.rows.map(key));
    // Of several alike, the nearest is the likeliest.
    return places
      .get(wanted)
      ?.reduce((best, at) => (Math.abs(at - index) < Math.abs(best - index) ? at : best));
  };
}

function placesOf(keys: readonly string[]): Map<string, number[]> {
  const places = new Map<string, number[]>();
  for (const [index, key] of keys.entries()) {
    const found = places.get(key);
    if (found) found.push(index);
    else places.set(key, [index]);
  }
  return places;
}

function compare(model: Model, previous: Options, context: TableContext): Changes {
  const sheet = sheetFor(previous.data, context);
  const columns = new Map(chooseColumns(sheet, previous.columns).map((each) => [each.id, each]));
  // Written with today's habits, so that a column that gains a decimal has not changed for that.
  const writers = model.columns.map(({ id, memory }) => {
    const column = columns.get(id);
    return (
      column && writerOf(column, sheet, [], memory, context.decimal ?? decimalFor(sheet, column))
    );
  });
  const find = finder(model.sheet, sheet, model.rowKey);
  return (index) => {
    const at = find(index);
    if (at === undefined) return 'new';
    return (column, cell) => lineText(cell) !== lineText(writers[column]?.lineAt(at) ?? []);
  };
}

export function changesOf(model: Model, context: TableContext): Changes | undefined {
  const { options, state } = context;
  const previous = options['highlight-changes'] ? context.previous?.() : undefined;
  if (!previous) return undefined;
  const inputs = [model.columns, model.rowKey, previous.data, previous.columns];
  return state.changes.get(inputs, () => ifSound(() => compare(model, previous, context)));
}
