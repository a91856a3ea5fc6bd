/** Builds a query's table as its rows arrive, within the source's `max-bytes`. */
import { noteIntegerTypes } from '../../formats/long-integers.ts';
import { type Column, createTable } from '../../formats/table.ts';
import { uniqueNames } from '../../formats/table-page.ts';
import { tooLarge } from '../parsing/collect-bytes.ts';
import type { Sample } from '../source-kind.ts';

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

export class RowCollector {
  readonly rows: Row[] = [];
  columns: readonly Column[] = [];
  private size = 0;
  private readonly controller = new AbortController();
  /** Aborted, with the error to show, once the limit is passed. */
  readonly overflow = this.controller.signal;

  constructor(readonly maxBytes: number) {}

  /** Returns the function that adds a row. */
  start<Cell>(fields: readonly Field<Cell>[]): (cells: readonly (Cell | null)[]) => void {
    const names = uniqueNames(fields.map(({ name }) => name));
    const named = fields.map((field, index) => ({ ...field, name: names[index] ?? '' }));
    this.columns = named.map(({ read: _read, ...column }) => column);
    // A copy has each name as its own field, so assigning to it is safe for `__proto__` too.
    const blank: Row = Object.fromEntries(names.map((name) => [name, null]));
    return (cells) => {
      if (this.overflow.aborted) return;
      const row = { ...blank };
      let longNumbers: string[] | undefined;
      this.size += ROW_BYTES + CELL_BYTES * named.length;
      for (const [index, { name, read, type }] of named.entries()) {
        const cell = cells[index] ?? null;
        if (cell === null) continue;
        const value = read(cell);
        row[name] = value;
        this.size += sizeOf(cell, value);
        if (typeof value === 'string' && (type === 'number' || typeof cell === 'bigint'))
          longNumbers = [...(longNumbers ?? []), name];
      }
      if (longNumbers) noteIntegerTypes(row, (name) => longNumbers.includes(name));
      this.rows.push(row);
      if (this.size > this.maxBytes) this.refuse();
    };
  }

  refuse(): void {
    this.rows.length = 0;
    this.controller.abort(tooLarge(this.maxBytes));
  }

  toSample(): Sample {
    this.overflow.throwIfAborted();
    return { value: createTable(this.rows, this.columns), size: this.size };
  }
}
