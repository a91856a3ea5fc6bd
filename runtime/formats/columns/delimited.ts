import { MAX_HEADER_DEPTH } from '../table-page.ts';
import { isNumeric, isRule, type Layout } from './layout.ts';

const BAR = /[|│┃║]/;

interface DetectedLayout {
  /** The index of the header. */
  readonly at: number;
  readonly layout: Layout;
}

/**
 * The layout of a table whose cells are separated by tabs or vertical bars; undefined for any
 * other.
 */
export function delimitedLayout(
  lines: readonly string[],
  isHeaderFirst: boolean,
): DetectedLayout | undefined {
  const found = detectBars(lines) ?? detectTabs(lines);
  // A box's top border does not count as a title above the header.
  const isFirst = lines.slice(0, found?.at).every(isRule);
  return isFirst || !isHeaderFirst ? found : undefined;
}

/**
 * A table as database shells and Markdown draw it: bars between the cells, and a rule under the
 * header.
 */
function detectBars(lines: readonly string[]): DetectedLayout | undefined {
  const at = lines
    .slice(0, MAX_HEADER_DEPTH)
    .findIndex((line, index) => BAR.test(line) && !isRule(line) && isRule(lines[index + 1] ?? ''));
  const header = lines[at]?.trim();
  if (header === undefined) return undefined;
  const isBoxed = BAR.test(header.charAt(0));
  const unbox = (line: string): string =>
    isBoxed ? line.trim().replace(/^[|│┃║]|[|│┃║]$/g, '') : line;
  const { headings, split } = separatedLayout(unbox(header), BAR, '|');
  const isRow = (line: string): boolean => BAR.test(line);
  return { at, layout: { headings, isRow, split: (rows) => split(rows.map(unbox), header) } };
}

function detectTabs(lines: readonly string[]): DetectedLayout | undefined {
  const at = lines.slice(0, MAX_HEADER_DEPTH).findIndex((line) => line.includes('\t'));
  const header = lines[at];
  if (header === undefined) return undefined;
  const headings = header.split('\t');
  if (at > 0 && headings.some(isNumeric)) return undefined;
  const body = lines.slice(at + 1);
  if (at > 0 && (body.length === 0 || !body.every((line) => line.includes('\t')))) return undefined;
  // Runs of tabs that give uneven rows are padding, and such a table is read by position.
  const isPadded = (line: string): boolean =>
    line.includes('\t\t') && line.split('\t').length > headings.length;
  if (header.includes('\t\t') || body.some(isPadded)) return undefined;
  return { at, layout: separatedLayout(header, /\t/, '\t') };
}

/**
 * Splits a line into at most `count` cells. The last keeps any further separators, written as
 * `mark`.
 */
export function splitAt(line: string, separator: RegExp, mark: string, count: number): string[] {
  const cells = line.split(separator);
  const kept = cells.length > count ? cells.splice(count - 1).join(mark) : [];
  return cells.concat(kept).map((cell) => cell.trim());
}

function separatedLayout(header: string, separator: RegExp, mark: string): Layout {
  const headings = header.split(separator).map((heading) => heading.trim());
  if (headings.length > 1 && headings.at(-1) === '') headings.pop();
  return {
    headings,
    split: (lines) => lines.map((line) => splitAt(line, separator, mark, headings.length)),
  };
}
