import type { Row } from '../table-page.ts';
import type { OutputLine } from './output-lines.ts';

/** How to split a command's tabular output into cells. */
export interface Layout {
  readonly headings: readonly string[];
  /** Whether separators or a rule mark the columns, so that they are not a guess. */
  readonly isMarked: boolean;
  /**
   * Splits lines into rows, of which one may take several lines. `header` is the header as it was
   * last printed above these lines.
   */
  split(lines: readonly OutputLine[], header: string): Row[];
}

/** A row for each line, given the cells of each. */
export function rowPerLine(lines: readonly OutputLine[], cells: readonly string[][]): Row[] {
  return lines.map(({ line }, index) => ({ line, cells: cells[index] ?? [] }));
}
