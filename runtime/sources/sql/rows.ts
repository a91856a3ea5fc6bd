/** Builds a query's table as its rows arrive, within the source's `max-bytes`. */
import { noteIntegerTypes } from '../../formats/long-integers.ts';
import { type Column, createTable, type Table } from '../../formats/table.ts';
import { uniqueNames } from '../../formats/table-page.ts';
import { tooLarge } from '../parsing/collect-bytes.ts';

/** How to read one column. `Cell` is what the driver gives for any value but null. */
export interface Field<Cell> extends Column {
  read(cell: Cell): unknown;
}

type Row = Record<string, unknown>;

/** About the memory that each takes. By their digits alone, millions of small rows would fit the limit. */
const ROW_BYTES = 32;
const CELL_BYTES = 16;
/** Parsed JSON and arrays take several times the room of their text. */
const PARSED_FACTOR = 4;

function sizeOf(cell: unknown, value: unknown): number {
  if (typeof value === 'string') return value.length;
  return typeof value === 'object' && typeof cell === 'string' ? cell.length * PARSED_FACTOR : 0;
}

/** A long number is held as text, so the table must be told that it is one. */
class LongNumber {
  constructor(readonly digits: string) {}
}

export class RowCollector {
  /** All the rows' values, end to end. Rows are made only of a result that fits, as they take far more room. */
  private values: unknown[] = [];
  private columns: readonly Column[] = [];
  private count = 0;
  private size = 0;
  private table?: Table<Row>;
  private readonly controller = new AbortController();
  /** Aborted, with the error to show, once the limit is passed. */
  readonly overflow = this.controller.signal;

  constructor(readonly maxBytes: number) {}

  /** Returns the function that adds a row. */
  start<Cell>(fields: readonly Field<Cell>[]): (cells: readonly (Cell | null)[]) => void {
    const names = uniqueNames(fields.map(({ name }) => name));
    this.columns = fields.map(({ read: _, ...column }, at) => ({
      ...column,
      name: names[at] ?? '',
    }));
    return (cells) => {
      if (this.overflow.aborted) return;
      for (const [index, { read, type }] of fields.entries()) {
        const cell = cells[index] ?? null;
        const value = cell === null ? null : read(cell);
        const isLong = typeof value === 'string' && (type === 'number' || typeof cell === 'bigint');
        this.values.push(isLong ? new LongNumber(value) : value);
        this.size += CELL_BYTES + sizeOf(cell, value);
      }
      this.count++;
      this.size += ROW_BYTES;
      if (this.size > this.maxBytes) this.refuse();
    };
  }

  refuse(): void {
    this.values = [];
    this.controller.abort(tooLarge(this.maxBytes));
  }

  /** Call once every row has arrived. Throws if they were too many. */
  finish(): { readonly value: Table<Row>; readonly size: number } {
    this.overflow.throwIfAborted();
    this.table ??= createTable(this.makeRows(), this.columns);
    return { value: this.table, size: this.size };
  }

  private makeRows(): Row[] {
    const names = this.columns.map(({ name }) => name);
    // A copy has each name as its own field, so assigning to it is safe for `__proto__` too.
    const blank: Row = Object.fromEntries(names.map((name) => [name, null]));
    let next = 0;
    return Array.from({ length: this.count }, () => {
      const row = { ...blank };
      const longNames: string[] = [];
      for (const name of names) {
        const value = this.values[next++];
        if (value instanceof LongNumber) longNames.push(name);
        row[name] = value instanceof LongNumber ? value.digits : value;
      }
      if (longNames.length > 0) noteIntegerTypes(row, (name) => longNames.includes(name));
      return row;
    });
  }
}
