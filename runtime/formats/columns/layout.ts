/** How to split a command's tabular output into cells. */
export interface Layout {
  readonly headings: readonly string[];
  /** Tells rows from other lines under the header, such as a footer. */
  isRow?(line: string): boolean;
  /** Splits each line into cells. `header` is the header as it was last printed above these lines. */
  split(lines: readonly string[], header: string): string[][];
}

/**
 * Whether a line is a horizontal rule. Lone dashes are not one: they are how many tools write
 * "none".
 */
export function isRule(line: string): boolean {
  return /^[\s\-=+|:\u2500-\u257f]+$/.test(line) && /[-=─━═]{3}/.test(line);
}

export function isNumeric(word: string): boolean {
  return /^[-+]?\d[\d.,:]*[%a-z]{0,3}$/i.test(word);
}
