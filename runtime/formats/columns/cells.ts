import { DataError } from '../data-error.ts';

/** Printed output, cut up. A row may be shorter than the headings. */
export interface Cells {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** How far down the header may stand, under titles and summaries. */
export const HEADER_DEPTH = 12;

/** A line drawn across a table. Lone dashes are not one: they are how many tools write "none". */
export function isRule(line: string): boolean {
  return /^[\s\-=+|:\u2500-\u257f]+$/.test(line) && /[-=─━═]{3}/.test(line);
}

export function isNumeric(word: string): boolean {
  return /^[-+]?\d[\d.,:]*[%a-z]{0,3}$/i.test(word);
}

/** Every row gets every column, so a long first line over many short ones would fill the memory. */
export function refuseSparse(columns: number, lines: readonly string[]): void {
  const characters = lines.reduce((sum, line) => sum + line.length + 1, 0);
  if (columns * lines.length <= 100_000 + 4 * characters) return;
  throw new DataError(
    `this is not text in columns: its header has ${columns} words, and its rows have far fewer`,
  );
}
