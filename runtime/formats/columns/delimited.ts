import { HEADER_DEPTH } from '../page.ts';
import { isNumeric, isRule, type Layout } from './cells.ts';

const BAR = /[|│┃║]/;

interface Found {
  /** The index of the header. */
  readonly at: number;
  readonly layout: Layout;
}

/** For a table whose cells are parted by tabs or drawn lines; undefined for any other. */
export function delimitedLayout(lines: readonly string[], isPlaced: boolean): Found | undefined {
  const found = ruled(lines) ?? tabbed(lines);
  // The top of a box is no title.
  const isFirst = lines.slice(0, found?.at).every(isRule);
  return isFirst || !isPlaced ? found : undefined;
}

/** As database shells and Markdown draw it: bars between the cells, and a rule under the header. */
function ruled(lines: readonly string[]): Found | undefined {
  const at = lines
    .slice(0, HEADER_DEPTH)
    .findIndex((line, index) => BAR.test(line) && !isRule(line) && isRule(lines[index + 1] ?? ''));
  const header = lines[at]?.trim();
  if (header === undefined) return undefined;
  const isBoxed = BAR.test(header.charAt(0));
  const unbox = (line: string): string =>
    isBoxed ? line.trim().replace(/^[|│┃║]|[|│┃║]$/g, '') : line;
  const { headings, cut } = partedBy(unbox(header), BAR, '|');
  const isRow = (line: string): boolean => BAR.test(line);
  return { at, layout: { headings, isRow, cut: (rows) => cut(rows.map(unbox), header) } };
}

function tabbed(lines: readonly string[]): Found | undefined {
  const at = lines.slice(0, HEADER_DEPTH).findIndex((line) => line.includes('\t'));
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
  return { at, layout: partedBy(header, /\t/, '\t') };
}

/** At most `count` cells: the last keeps any further separators, written as `mark`. */
export function splitAt(line: string, separator: RegExp, mark: string, count: number): string[] {
  const cells = line.split(separator);
  const kept = cells.length > count ? cells.splice(count - 1).join(mark) : [];
  return cells.concat(kept).map((cell) => cell.trim());
}

function partedBy(header: string, separator: RegExp, mark: string): Layout {
  const headings = header.split(separator).map((heading) => heading.trim());
  if (headings.length > 1 && headings.at(-1) === '') headings.pop();
  return {
    headings,
    cut: (lines) => lines.map((line) => splitAt(line, separator, mark, headings.length)),
  };
}
