/** Turns the text in the columns that `types` names into numbers, booleans and times. */

import { joinWithOr } from '../../schema/shape.ts';
import { DataError, messageOf, quote } from './data-error.ts';
import { columnDecimal, type Decimal, isBlankText, normalizeAccountingSign } from './number.ts';
import type { DataRecord } from './record.ts';
import { dateReader } from './spreadsheet-dates.ts';
import { type Column, columnNames, createTable, decimalAt, isTable } from './table.ts';
import { readQuantity } from './values/quantity.ts';
import { UnitConverter } from './values/unit-converter.ts';

type CellType = 'text' | 'number' | 'boolean' | 'time' | 'day-first' | 'month-first';
export type Types = Readonly<Record<string, CellType>>;

function toBoolean(cell: string): boolean | null {
  if (/^(?:true|t|yes|y|on|1)$/i.test(cell)) return true;
  return /^(?:false|f|no|n|off|0)$/i.test(cell) ? false : null;
}

/** Reads a column's cells in order, and gives null for one of another type. */
interface CellReader {
  read(cell: string): unknown;
  /** What the new cells no longer show of their column. */
  readonly facts?: Partial<Column>;
}

function numberReader(written: readonly string[], decimal: Decimal | undefined): CellReader {
  const mark = decimal ?? columnDecimal(written);
  const quantities = written.map((cell) => readQuantity(cell, mark ?? '.'));
  const converter = new UnitConverter({ decimal: mark }, quantities);
  const units = new Set(quantities.flatMap((quantity) => quantity?.unit ?? []));
  return {
    read: (cell) => converter.read(normalizeAccountingSign(cell)),
    facts: units.size > 1 ? { type: 'number', unit: converter.unit } : undefined,
  };
}

/** The reader looks at all of the cells, to resolve those that are ambiguous. */
function cellReader(
  type: Exclude<CellType, 'text'>,
  cells: readonly string[],
  decimal: Decimal | undefined,
): CellReader {
  if (type === 'boolean') return { read: toBoolean };
  if (type === 'number') return numberReader(cells, decimal);
  return { read: dateReader(cells, type === 'time' ? undefined : type), facts: { type: 'time' } };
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
  const declared = new Map<string, Partial<Column>>();
  for (const [name, type] of rows.length > 0 ? Object.entries(types) : []) {
    if (!names.includes(name)) {
      const known = joinWithOr(names.slice(0, 12).map(quote));
      throw new DataError(`types names ${quote(name)}, which is no column: use ${known}`);
    }
    if (type === 'text') continue;
    const cells = rows.map((row) => String(row[name]).trim());
    const { read, facts } = cellReader(type, cells, decimal ?? decimalAt(rows, name));
    if (facts) declared.set(name, facts);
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
  if (!isTable(rows)) return typed;
  return createTable(
    typed,
    rows.columns.map((column) => ({ ...column, ...declared.get(column.name) })),
  );
}
