import { stripEscapes } from '../screen/ansi.ts';
import { type CsvOptions, findLayout, type Layout } from './csv/detect-layout.ts';
import { type ColumnOrder, readFileHeader, readLaterHeader, reorder } from './csv/later-header.ts';
import { splitRows } from './csv/split-rows.ts';
import { DataError } from './data-error.ts';
import {
  emptyPage,
  firstWord,
  givenHeadings,
  isHeaderless,
  type Page,
  type PageMode,
  type PageReader,
  type Row,
} from './table-page.ts';

/** What the start of a file establishes for the rows below it. */
interface HeaderState {
  readonly separator: string;
  readonly headings: readonly string[];
  /** False if the names were given, or made up. */
  readonly hasHeader: boolean;
  /**
   * The advice for a row with more cells than there are headings. Undefined if such rows are
   * allowed.
   */
  readonly advice?: string;
  /** Whether a row duplicates the header or a title, as in files that were concatenated or rotated. */
  isDuplicateHeader(row: Row, text: string): boolean;
}

/** What a page leaves for the next one. */
interface Progress {
  readonly order: ColumnOrder;
  readonly lastRow?: Row;
  /** A new file has started, and has had no row yet. */
  readonly isFileStart?: boolean;
}

const UNCLOSED = 'opens a quote that is never closed';
const STRAY_QUOTE = 'has text after a closing quote: within quotes, write a quote as ""';

/** Strips the byte-order marks of concatenated files, Markdown code fences and escape sequences. */
function cleanLine(line: string): string {
  if (/^```\w*\s*$/.test(line)) return '';
  return stripEscapes(line.startsWith('\ufeff') ? line.slice(1) : line);
}

function countUsedCells({ cells }: Row): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** Reads the non-empty rows from line index `from` on. A row that cannot be read has an `error`. */
function readRows(lines: readonly string[], from: number, separator: string, extent: PageMode) {
  const parts: Row[][] = [];
  let pendingLines = 0;
  for (let start = from; start < lines.length; ) {
    const { rows, stop } = splitRows(lines, start, separator);
    parts.push(rows.filter(({ cells }) => cells.some(Boolean)));
    if (!stop) break;
    if (stop.isUnclosed && extent === 'open') pendingLines = lines.length - stop.at;
    else {
      const error = stop.isUnclosed ? UNCLOSED : STRAY_QUOTE;
      parts.push([{ cells: [], line: stop.at + 1, error }]);
    }
    if (pendingLines > 0 || extent === 'whole') break;
    start = stop.at + 1;
  }
  return { rows: parts.flat(), pendingLines };
}

function readHeader(
  lines: readonly string[],
  layout: Layout,
  first: Row,
  options: CsvOptions,
): HeaderState {
  const { separator, start } = layout;
  const above = lines.slice(0, start).map((line) => line.trim());
  const titles = new Set(above);
  if (isHeaderless(options)) {
    const headings = givenHeadings(options, countUsedCells(first));
    const advice = options.header ? `header names only ${headings.length}` : undefined;
    return { separator, headings, hasHeader: false, advice, isDuplicateHeader: () => false };
  }
  const width = first.cells.length;
  const words = new Set(above.map(firstWord).filter(Boolean));
  const isHeader = ({ cells }: Row): boolean =>
    cells.length === width && cells.every((cell, at) => cell === first.cells[at]);
  const isTitle = (row: Row, text: string): boolean =>
    countUsedCells(row) < width &&
    (titles.has(text.trim()) || (countUsedCells(row) === 1 && words.has(firstWord(text))));
  const isCommented = lines[first.line - 1]?.startsWith('# ') && options.skip === undefined;
  return {
    separator,
    hasHeader: true,
    headings: first.cells.map((cell, at) =>
      (at === 0 && isCommented ? cell.slice(1) || cell : cell).trim(),
    ),
    advice:
      `the header, on line ${first.line}, has ${width}: put quotes round a cell that holds the ` +
      'separator, or set separator, or set skip to the number of lines above the real header',
    isDuplicateHeader: (row, text) => width > 1 && (isHeader(row) || isTitle(row, text)),
  };
}

function readPage(
  head: HeaderState,
  lines: readonly string[],
  rows: readonly Row[],
  pendingLines: number,
  before: Progress = { order: { headings: head.headings, current: head.headings } },
): Page {
  const { separator, advice } = head;
  let { order, isFileStart } = before;
  const checked = rows.flatMap((row) => {
    if (row.error) return [row];
    const later = head.hasHeader ? readLaterHeader(row, order) : undefined;
    if (later) {
      [order, isFileStart] = [later, false];
      return [];
    }
    const width = order.current.length;
    const text = lines[row.line - 1] ?? '';
    // A line that starts with `#` may be data, as in `#ff0000,red`. It is a comment only if it does not
    // have the header's number of cells, and either has no delimiter or has a space after the `#`.
    const isComment = row.cells.length === 1 ? text.startsWith('#') : text.startsWith('# ');
    if ((isComment && row.cells.length !== width) || head.isDuplicateHeader(row, text)) return [];
    const used = countUsedCells(row);
    // A title above a new file's header has one cell.
    if (isFileStart && (used > 1 || width === 1)) {
      isFileStart = false;
      const header = readFileHeader(row, order, before.lastRow);
      order = header ?? order;
      if (header) return [];
    }
    if (advice && used > width) return [{ ...row, error: `has ${used} cells, but ${advice}` }];
    return [reorder(row, order)];
  });
  const after = { order, isFileStart, lastRow: checked.at(-1) ?? before.lastRow };
  const readerAfter =
    (progress: Progress): PageReader =>
    (given, extent) => {
      const more = given.map(cleanLine);
      const cut = readRows(more, 0, separator, extent);
      return readPage(head, more, cut.rows, cut.pendingLines, progress);
    };
  return {
    headings: order.headings,
    rows: checked,
    headerLines: 0,
    pendingLines,
    next: readerAfter(after),
    nextFile: readerAfter({ ...after, isFileStart: head.hasHeader }),
  };
}

/** Reads separated values. Cells are text as typed, without the spaces round them. */
export function csvReader(options: CsvOptions): PageReader {
  return (given, extent) => {
    const lines = given.map(cleanLine);
    const layout = findLayout(lines, options);
    const { rows = [], pendingLines = 0 } = layout
      ? readRows(lines, layout.start, layout.separator, extent)
      : {};
    const [first] = rows;
    if (!layout || !first) {
      return {
        ...emptyPage(options, csvReader({ ...options, skip: undefined })),
        pendingLines,
      };
    }
    if (first.error) throw new DataError(`line ${first.line} ${first.error}`);
    const head = readHeader(lines, layout, first, options);
    if (isHeaderless(options)) return readPage(head, lines, rows, pendingLines);
    const headerLines = first.line + first.cells.join('').split('\n').length - 1;
    return { ...readPage(head, lines, rows.slice(1), pendingLines), headerLines };
  };
}
