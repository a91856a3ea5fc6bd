/** How printed output is cut up. */
export interface Layout {
  readonly headings: readonly string[];
  /** Tells rows from what else stands under the header. */
  isRow?(line: string): boolean;
  /** The cells of each line, under the header as it was printed above them. */
  cut(lines: readonly string[], header: string): string[][];
}

/** A line drawn across a table. Lone dashes are not one: they are how many tools write "none". */
export function isRule(line: string): boolean {
  return /^[\s\-=+|:\u2500-\u257f]+$/.test(line) && /[-=─━═]{3}/.test(line);
}

export function isNumeric(word: string): boolean {
  return /^[-+]?\d[\d.,:]*[%a-z]{0,3}$/i.test(word);
}
