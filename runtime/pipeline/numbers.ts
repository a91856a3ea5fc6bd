import type { Decimal } from '../formats/number.ts';
import { columnType } from '../formats/values/column-type.ts';
import { UnitConverter } from '../formats/values/unit-converter.ts';

/** Reads one field of many rows as numbers, in the first unit seen. True counts as 1. */
export class NumberReader {
  private readonly converter = new UnitConverter();
  private decimal: Decimal | undefined;

  get unit(): string | undefined {
    return this.converter.unit;
  }

  /** Learns the decimal mark from the rows that are about to be read. */
  prepare(rows: readonly unknown[], path: string, decimal: Decimal | undefined): void {
    this.decimal ??= decimal ?? columnType(rows, path).decimal;
  }

  read(value: unknown): number | null {
    if (value === undefined || value === null) return null;
    return typeof value === 'boolean' ? Number(value) : this.converter.read(value, this.decimal);
  }
}
