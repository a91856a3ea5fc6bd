/** Turns the rows that `csv` or `columns` read into a table, with its decimal mark and `types`. */

import { applyTypes, type Types } from './column-types.ts';
import { DataError } from './data-error.ts';
import { columnDecimal, type Decimal } from './number.ts';
import type { DataRecord } from './record.ts';
import { type PageReader, type Row, toTable } from './table-page.ts';
import { splitLines } from './text.ts';

export interface TableOptions {
  /** Which of several tables to read: its number from 1, or some text of its title or header. */
  readonly table?: number | string;
  readonly types?: Types;
  readonly decimal?: Decimal;
}

const DECIMAL_DETECTION_ROWS = 200;

/** A table that writes `0,5` and never `0.5` means a thousand by `1.000`, in whichever column. */
function hasDecimalCommas(rows: readonly Row[]): boolean {
  const marks = new Set<Decimal | undefined>();
  for (const { cells } of rows.slice(0, DECIMAL_DETECTION_ROWS)) {
    for (const cell of cells) marks.add(columnDecimal([cell]));
  }
  return marks.has(',') && !marks.has('.');
}

/** `describeLine` names a row's line in an error. */
export function buildTable(
  headings: readonly string[],
  rows: readonly Row[],
  { types, decimal }: TableOptions,
  describeLine: (line: number) => string,
): DataRecord[] {
  const records = toTable(headings, rows, hasDecimalCommas(rows) ? ',' : undefined);
  if (!types) return records;
  return applyTypes(records, types, decimal, (index) => describeLine(rows[index]?.line ?? 0));
}

export function parseTable(text: string, read: PageReader, options: TableOptions): DataRecord[] {
  const { headings, rows } = read(splitLines(text), 'whole');
  const faulty = rows.find(({ error }) => error !== undefined);
  if (faulty) throw new DataError(`line ${faulty.line} ${faulty.error}`);
  return buildTable(headings, rows, options, (line) => `line ${line}`);
}
