/** Splits long-form rows, such as `{run, step, loss}`, into a group for each value of a field. */
import { DataError } from '../../../formats/data-error.ts';
import { MAX_SERIES } from '../../../formats/history.ts';
import { textOf } from '../../../formats/number.ts';
import { fieldAt } from '../../../formats/record.ts';
import { columnNames } from '../../../formats/table.ts';
import { toPlainText } from '../../../screen/text.ts';
import { isNumeric } from './command-output.ts';

type Rows = readonly unknown[];

/** The indexes of the rows of each group, by its name. */
export type RowGroups = ReadonlyMap<string, readonly number[]>;

const UNNAMED = '(none)';

/** The groups in order of first appearance. Undefined if there are too many to draw. */
function splitRows(rows: Rows, field: string): RowGroups | undefined {
  const groups = new Map<string, number[]>();
  for (let index = 0; index < rows.length; index++) {
    const cell = fieldAt(rows[index], field) ?? '';
    const name = (typeof cell === 'string' ? cell : toPlainText(cell)) || UNNAMED;
    const indexes = groups.get(name);
    if (indexes) indexes.push(index);
    else if (groups.size === MAX_SERIES) return undefined;
    else groups.set(name, [index]);
  }
  return groups;
}

let collator: Intl.Collator | undefined;

/** The groups in order of name, so that a legend or a stack keeps its order whatever the rows' is. */
export function groupRows(rows: Rows, field: string): RowGroups {
  const groups = splitRows(rows, field);
  if (!groups) {
    throw new DataError(
      `group-by: "${field}" has over ${MAX_SERIES} values: narrow the rows, or name another field`,
    );
  }
  collator ??= new Intl.Collator('en', { numeric: true });
  const { compare } = collator;
  return new Map([...groups].sort(([a], [b]) => compare(a, b)));
}

/** The groups, if the rows plainly repeat their x for each value of a text field. */
export function guessGroups(rows: Rows, x: string, y: readonly string[]): RowGroups | undefined {
  const fields = columnNames(rows).filter(
    (name) => name !== x && !y.includes(name) && textOf(fieldAt(rows[0], name)) !== undefined,
  );
  if (fields.length === 0) return undefined;
  const xs = rows.map((row) => textOf(fieldAt(row, x)) ?? fieldAt(row, x));
  // A few repeats are chance, as when two events fall in the same second.
  if (new Set(xs).size > 0.8 * rows.length) return undefined;
  const isSeries = ([name, indexes]: [string, readonly number[]]): boolean =>
    name !== UNNAMED &&
    !isNumeric(name) &&
    new Set(indexes.map((index) => xs[index])).size === indexes.length;
  for (const field of fields) {
    const groups = splitRows(rows, field);
    if (groups && groups.size * 2 <= rows.length && [...groups].every(isSeries)) return groups;
  }
  return undefined;
}
