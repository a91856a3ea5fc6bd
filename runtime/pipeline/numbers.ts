import { type Decimal, normalizeAccountingSign } from '../formats/number.ts';
import { columnType } from '../formats/values/column-type.ts';
import { readQuantities, UnitConverter } from '../formats/values/unit-converter.ts';
import { isEmptyCell } from '../formats/values/value-type.ts';
import { detach, getterOf } from './rows.ts';

/** Reads one field of many rows as numbers, in the first unit seen. True counts as 1. */
export class NumberReader {
  /** The cells that held something other than a number: how many, and the first. */
  skipped?: { count: number; readonly example: unknown };
  private converter = new UnitConverter();
  private hasExamples = false;
  private decimal: Decimal | undefined;

  get unit(): string | undefined {
    return this.converter.unit;
  }

  /** Learns the decimal mark, and what a unit such as `m` means, from the rows that are about to be read. */
  prepare(
    rows: readonly unknown[],
    path: string,
    decimal: Decimal | undefined,
    cells: readonly unknown[] = rows.map(getterOf(path)),
  ): void {
    // Typing a column is costly, and one of plain numbers has no mark to learn.
    if (this.hasExamples && cells.every((cell) => typeof (cell ?? 0) === 'number')) return;
    this.decimal ??= decimal ?? columnType(rows, path).decimal;
    if (this.hasExamples) return;
    this.hasExamples = !cells.every(isEmptyCell);
    if (cells.some((cell) => typeof cell === 'string'))
      this.converter = new UnitConverter({}, readQuantities(cells, this.decimal ?? '.'));
  }

  /** Null for a cell with no number. Throws a DataError for a number that does not fit the others. */
  read(cell: unknown): number | null {
    return this.numberIn(cell) ?? this.skip(cell);
  }

  /** Like `read`, for a caller that may have another use for a cell with no number. */
  numberIn(cell: unknown): number | null {
    if (cell === undefined || cell === null) return null;
    if (typeof cell === 'boolean') return Number(cell);
    const number = this.converter.read(cell, this.decimal);
    if (number !== null || typeof cell !== 'string') return number;
    const signed = normalizeAccountingSign(cell);
    return signed === cell ? null : this.converter.read(signed, this.decimal);
  }

  skip(cell: unknown): null {
    if (isEmptyCell(cell)) return null;
    this.skipped ??= { count: 0, example: detach(cell) };
    this.skipped.count++;
    return null;
  }
}
