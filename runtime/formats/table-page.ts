/**
 * A page is a batch of lines that `csv` or `columns` reads as rows. A sample is one page. A stream
 * is many, of which the first fixes the header for the rest.
 */

import { DataError } from './data-error.ts';
import type { Decimal } from './number.ts';
import type { DataRecord } from './record.ts';
import { createTable, type Table } from './table.ts';

export interface HeaderOptions {
  /** Whether there is a header; or names for the columns of data that has none. */
  readonly header?: boolean | readonly string[];
  readonly skip?: number;
}

export interface Line {
  readonly text: string;
  /** The line number within the page, from 1. */
  readonly line: number;
}

export interface Row {
  /** There may be fewer cells than headings. */
  readonly cells: readonly string[];
  readonly line: number;
  /** Why the row is invalid, worded to follow "line 3". */
  readonly error?: string;
  /**
   * How its text left the columns, if it did: `pushed` along by a wide value, or so `misaligned`
   * that its cells are a guess.
   */
  readonly misfit?: 'pushed' | 'misaligned';
}

export interface Page {
  readonly headings: readonly string[];
  readonly rows: readonly Row[];
  /** How many lines of titles and header precede the rows. */
  readonly headerLines: number;
  /**
   * How many lines at the end were left unread, because their meaning depends on lines still to
   * come.
   */
  readonly pendingLines: number;
  readonly next: PageReader;
  /** Takes the place of `next` if a new file starts here, whose first row may be another header. */
  readonly nextFile?: PageReader;
}

/**
 * More lines may follow an `open` page. A `whole` page is an entire sample, read only up to its
 * first error.
 */
export type PageMode = 'open' | 'closed' | 'whole';

export type PageReader = (lines: readonly string[], extent: PageMode) => Page;

/** How many lines down the header may be, below titles and summaries. */
export const MAX_HEADER_DEPTH = 12;

/** A page on which no header or row has been found yet. */
export function emptyPage({ header }: HeaderOptions, next: PageReader): Page {
  const headings = typeof header === 'object' ? header : [];
  return { headings, rows: [], headerLines: 0, pendingLines: 0, next };
}

export function isHeaderless({ header = true }: HeaderOptions): boolean {
  return header !== true;
}

/** The headings of data without a header. */
export function givenHeadings({ header }: HeaderOptions, count: number): readonly string[] {
  if (typeof header === 'object') return header;
  return Array.from({ length: count }, (_, index) => `column_${index + 1}`);
}

/**
 * The first word of a title, which identifies it when it is printed again with another date or
 * figures.
 */
export function firstWord(text: string): string {
  return /^\s*([^\s\d]*)/.exec(text)?.[1] ?? '';
}

/** Every row gets every column, so a long first line over many short ones would fill the memory. */
export function checkNotSparse(columns: number, rows: number, filled: number): void {
  if (columns * rows <= 1_000_000 + 8 * filled) return;
  throw new DataError(`the header has ${columns} columns, and the rows have far fewer`);
}

/** A key for each heading: `name` or `column_3` for a blank one, `Used_2` for a second `Used`. */
export function uniqueNames(headings: readonly string[]): string[] {
  const taken = new Set(headings);
  const counts = new Map<string, number>();
  return headings.map((heading, index) => {
    if (heading !== '' && !counts.has(heading)) {
      counts.set(heading, 1);
      return heading;
    }
    const base = heading || (index === 0 ? 'name' : `column_${index + 1}`);
    let count = counts.get(heading) ?? 1;
    let name = base;
    while (taken.has(name)) name = `${base}_${++count}`;
    if (heading !== '') counts.set(heading, count);
    taken.add(name);
    return name;
  });
}

/** Builds a table keyed by the headings. A column with neither a heading nor a value is left out. */
export function toTable(
  headings: readonly string[],
  rows: readonly Row[],
  decimal?: Decimal,
): Table<DataRecord> {
  const all = [...headings];
  const isUsed = headings.map(Boolean);
  let filled = 0;
  for (const { cells } of rows) {
    filled += cells.length;
    while (all.length < cells.length) all.push('');
    for (let at = 0; at < cells.length; at++) if (cells[at]) isUsed[at] = true;
  }
  const places = all.flatMap((_, at) => (isUsed[at] ? [at] : []));
  const names = uniqueNames(places.map((at) => all[at] ?? ''));
  checkNotSparse(names.length, rows.length, filled);
  // Every key is an own property before it is assigned, so `__proto__` is a column like any other.
  const blank = Object.fromEntries(names.map((name) => [name, '']));
  const records = rows.map(({ cells }) => {
    const record = { ...blank };
    for (const [index, name] of names.entries()) record[name] = cells[places[index] ?? 0] ?? '';
    return record;
  });
  return createTable(
    records,
    names.map((name) => (decimal ? { name, decimal } : { name })),
  );
}
