import { stripEscapes } from '../screen/ansi.ts';
import { type CsvOptions, findLayout, type Layout } from './csv/layout.ts';
import { cutRecords } from './csv/records.ts';
import { DataError } from './data-error.ts';
import {
  type Extent,
  emptyPage,
  firstWord,
  givenHeadings,
  isHeaderless,
  type Page,
  type PageReader,
  type Row,
} from './page.ts';

/** What the top of a file says of the rows under it. */
interface Head {
  readonly separator: string;
  readonly headings: readonly string[];
  /** What to say of a row with more cells than there are headings, unless it may have. */
  readonly advice?: string;
  /** Whether a row is the header or a title again, as in files that were joined or rotated. */
  isRepeat(row: Row, text: string): boolean;
}

const UNCLOSED = 'opens a quote that is never closed';
const STRAY_QUOTE = 'has text after a closing quote: within quotes, write a quote as ""';

/** Files that were joined have a byte-order mark each, and one that was pasted may have its fences. */
function clean(line: string): string {
  if (/^```\w*\s*$/.test(line)) return '';
  return stripEscapes(line.startsWith('\ufeff') ? line.slice(1) : line);
}

function usedCells({ cells }: Row): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** All the rows that are not empty, from index `from` on. One that cannot be read has a fault. */
function cutAll(lines: readonly string[], from: number, separator: string, extent: Extent) {
  const parts: Row[][] = [];
  let undecided = 0;
  for (let start = from; start < lines.length; ) {
    const { rows, stop } = cutRecords(lines, start, separator);
    parts.push(rows.filter(({ cells }) => cells.some(Boolean)));
    if (!stop) break;
    if (stop.isUnclosed && extent === 'open') undecided = lines.length - stop.at;
    else {
      const fault = stop.isUnclosed ? UNCLOSED : STRAY_QUOTE;
      parts.push([{ cells: [], line: stop.at + 1, fault }]);
    }
    if (undecided > 0 || extent === 'whole') break;
    start = stop.at + 1;
  }
  return { rows: parts.flat(), undecided };
}

function headOf(lines: readonly string[], layout: Layout, first: Row, options: CsvOptions): Head {
  const { separator, start } = layout;
  const above = lines.slice(0, start).map((line) => line.trim());
  const titles = new Set(above);
  if (isHeaderless(options)) {
    const headings = givenHeadings(options, usedCells(first));
    const advice = options.header ? `header names only ${headings.length}` : undefined;
    return { separator, headings, advice, isRepeat: () => false };
  }
  const width = first.cells.length;
  const words = new Set(above.map(firstWord).filter(Boolean));
  const isHeader = ({ cells }: Row): boolean =>
    cells.length === width && cells.every((cell, at) => cell === first.cells[at]);
  const isTitle = (row: Row, text: string): boolean =>
    usedCells(row) < width &&
    (titles.has(text.trim()) || (usedCells(row) === 1 && words.has(firstWord(text))));
  const isCommented = lines[first.line - 1]?.startsWith('# ') && options.skip === undefined;
  return {
    separator,
    headings: first.cells.map((cell, at) =>
      (at === 0 && isCommented ? cell.slice(1) || cell : cell).trim(),
    ),
    advice:
      `the header, on line ${first.line}, has ${width}: put quotes round a cell that holds the ` +
      'separator, or set separator, or set skip to the number of lines above the real header',
    isRepeat: (row, text) => width > 1 && (isHeader(row) || isTitle(row, text)),
  };
}

function pageOf(
  head: Head,
  lines: readonly string[],
  rows: readonly Row[],
): Omit<Page, 'undecided'> {
  const { headings, separator, advice } = head;
  const width = headings.length;
  const checked = rows.flatMap((row) => {
    if (row.fault) return [row];
    const text = lines[row.line - 1] ?? '';
    // `#ff0000,red` is a row. A comment has no cells, or a space and the wrong number of them.
    const isComment = row.cells.length === 1 ? text.startsWith('#') : text.startsWith('# ');
    if ((isComment && row.cells.length !== width) || head.isRepeat(row, text)) return [];
    const used = usedCells(row);
    return [advice && used > width ? { ...row, fault: `has ${used} cells, but ${advice}` } : row];
  });
  const next: PageReader = (given, extent) => {
    const more = given.map(clean);
    const cut = cutAll(more, 0, separator, extent);
    return { ...pageOf(head, more, cut.rows), undecided: cut.undecided };
  };
  return { headings, rows: checked, headLines: 0, next };
}

/** Reads separated values. Cells are text as typed, without the spaces round them. */
export function csvReader(options: CsvOptions): PageReader {
  return (given, extent) => {
    const lines = given.map(clean);
    const layout = findLayout(lines, options);
    const { rows = [], undecided = 0 } = layout
      ? cutAll(lines, layout.start, layout.separator, extent)
      : {};
    const [first] = rows;
    if (!layout || !first) {
      return { ...emptyPage(options, csvReader({ ...options, skip: undefined })), undecided };
    }
    if (first.fault) throw new DataError(`line ${first.line} ${first.fault}`);
    const head = headOf(lines, layout, first, options);
    if (isHeaderless(options)) return { ...pageOf(head, lines, rows), undecided };
    const headLines = first.line + first.cells.join('').split('\n').length - 1;
    return { ...pageOf(head, lines, rows.slice(1)), headLines, undecided };
  };
}
