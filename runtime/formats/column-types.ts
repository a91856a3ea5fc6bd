/** Turns the text in the columns that `types` names into numbers, booleans and times. */
import { joinWithOr } from '../../schema/shape.ts';
import { DataError, messageOf, quote } from './data-error.ts';
import {
  columnDecimal,
  type Decimal,
  isBlankText,
  normalizeAccountingSign,
  toNumber,
} from './number.ts';
import type { DataRecord } from './record.ts';
import { dateReader } from './spreadsheet-dates.ts';
import { columnNames, decimalAt, withRows } from './table.ts';

type CellType = 'text' | 'number' | 'boolean' | 'time' | 'day-first' | 'month-first';
export type Types = Readonly<Record<string, CellType>>;

function toBoolean(cell: string): boolean | null {
  if (/^(?:true|t|yes|y|on|1)$/i.test(cell)) return true;
  return /^(?:false|f|no|n|off|0)$/i.test(cell) ? false : null;
}

/**
 * Returns a reader for a column's cells, which looks at them all to resolve ambiguous ones. It
 * returns null for a cell of another type.
 */
function cellReader(
  type: Exclude<CellType, 'text'>,
  cells: readonly string[],
  decimal: Decimal | undefined,
): (cell: string) => unknown {
  if (type === 'boolean') return toBoolean;
  if (type !== 'number') return dateReader(cells, type === 'time' ? undefined : type);
  const mark = decimal ?? columnDecimal(cells);
  return (cell) => toNumber(normalizeAccountingSign(cell), mark);
}

/**
 * A cell that is not of its column's type becomes a gap, but a column with only such cells is an
 * error.
 */
export function applyTypes(
  rows: readonly DataRecord[],
  types: Types,
  decimal: Decimal | undefined,
  describeRow: (index: number) => string,
): DataRecord[] {
  const names = columnNames(rows);
  const typed = rows.map((row) => ({ ...row }));
  for (const [name, type] of rows.length > 0 ? Object.entries(types) : []) {
    if (!names.includes(name)) {
      const known = joinWithOr(names.slice(0, 12).map(quote));
      throw new DataError(`types names ${quote(name)}, which is no column: use ${known}`);
    }
    if (type === 'text') continue;
    const cells = rows.map((row) => String(row[name]).trim());
    const read = cellReader(type, cells, decimal ?? decimalAt(rows, name));
    const cellError = (index: number, cause: string): DataError =>
      new DataError(`${describeRow(index)}, column ${quote(name)}: ${cause}`);
    for (const [index, row] of typed.entries()) {
      try {
        row[name] = read(cells[index] ?? '');
      } catch (error) {
        throw cellError(index, messageOf(error));
      }
    }
    const isUnread = typed.every((row) => row[name] === null);
    const wrong = isUnread ? cells.findIndex((cell) => !isBlankText(cell)) : -1;
    const noun = type.endsWith('-first') ? `${type} date` : type;
    if (wrong >= 0) throw cellError(wrong, `${quote(cells[wrong] ?? '')} is not a ${noun}`);
  }
  return withRows(rows, typed);
}
