/** The `columns` format: aligned or delimited command output. */
import { alignedLayout } from './columns/aligned.ts';
import { barLayout, isBarHeader } from './columns/bars.ts';
import { checkColumns } from './columns/check-columns.ts';
import { checkHeader, MAX_PROBE_ROWS, refusal } from './columns/check-header.ts';
import { type Choice, chooseSections, missingTable, NO_CHOICE } from './columns/choose-table.ts';
import { tabLayout } from './columns/delimited.ts';
import { findHeader } from './columns/find-header.ts';
import { headerlessLayout, withoutTotal } from './columns/headerless.ts';
import type { Layout } from './columns/layout.ts';
import { hasValues, isGroupLine, withTimeHeading } from './columns/line-kinds.ts';
import { loneMessage, type OutputLine, outputLines } from './columns/output-lines.ts';
import { isPlainList } from './columns/plain-list.ts';
import {
  readSections,
  type Section,
  type SectionState,
  startSections,
} from './columns/sections.ts';
import { DataError, quote } from './data-error.ts';
import type { TableOptions } from './parse-table.ts';
import type { DataRecord } from './record.ts';
import {
  checkNotSparse,
  emptyPage,
  type HeaderOptions,
  isHeaderless,
  type Page,
  type PageReader,
  type Row,
  toTable,
} from './table-page.ts';
import { splitLines } from './text.ts';

interface Options extends HeaderOptions, Pick<TableOptions, 'table'> {
  /** Whether output without a header is refused even where its columns are plain. */
  readonly needsHeader?: boolean;
}

/** What the pages so far establish for the next. */
interface ReaderState {
  readonly options: Options;
  readonly sections: SectionState;
  readonly choice: Choice;
  /** The first section's title, until that section has been read. */
  readonly title?: readonly string[];
  readonly layout?: Layout;
  /** Whether the layout was found from rows and has been checked, and so is final. */
  readonly isSettled: boolean;
}

function layoutOf({ header, lines }: Section, options: Options): Layout {
  const body = lines.map(({ text }) => text);
  if (!header) return headerlessLayout(body, options);
  if (isBarHeader(header, lines[0])) return barLayout(header.text);
  const text = withTimeHeading(header.text);
  return tabLayout(text, body) ?? alignedLayout(text, header.underline, body);
}

/** Refuses a doubtful reading, unless an option says how the output is to be read. */
function check(section: Section, layout: Layout, options: Options): void {
  const { header, strays } = section;
  if (!header || options.header !== undefined || options.skip !== undefined) return;
  const lines = section.lines.slice(0, MAX_PROBE_ROWS);
  const rows = splitSection(section, layout, lines);
  checkHeader(header, layout, rows, lines, strays[0]);
  if (options.table === undefined) checkColumns(header, layout, rows, lines);
}

/** The lines that are rows. With `table`, those that belong to no table are left out. */
function rowLines({ lines, strays, header }: Section, options: Options): OutputLine[] {
  const [stray] = strays;
  if (!stray || !header) return lines;
  if (options.table === undefined) {
    if (options.header !== undefined || options.skip !== undefined) return lines;
    throw refusal(stray, 'is not part of the table above it', 'set table to 1 to leave it out');
  }
  const leftOut = new Set(strays);
  return lines.filter((line) => !leftOut.has(line));
}

function splitSection(section: Section, layout: Layout, lines: readonly OutputLine[]): Row[] {
  const characters = lines.reduce((sum, { text }) => sum + text.length, 0);
  checkNotSparse(layout.headings.length, lines.length, characters / 2);
  return layout.split(lines, withTimeHeading(section.header?.text ?? ''));
}

function readLines(
  state: ReaderState,
  lines: readonly OutputLine[],
  count: number,
  isOpen: boolean,
): Page {
  const { options, title } = state;
  const found = readSections(lines, state.sections, isOpen);
  const [first, ...rest] = found.sections;
  const started = first && title ? [{ ...first, title }, ...rest] : rest;
  const { chosen, choice } = chooseSections(started, state.choice, options.table);
  if (first && !title && state.choice.isChosen) chosen.unshift(first);
  if (choice.key === undefined && (!isOpen || choice.isComplete))
    throw missingTable(choice, options.table);

  let { layout, isSettled } = state;
  const model = isSettled ? undefined : (chosen.find(({ lines }) => lines.length > 0) ?? chosen[0]);
  if (model) {
    layout = layoutOf(model, options);
    isSettled = model.lines.length > 0;
    if (isSettled || !isOpen) check(model, layout, options);
  }
  const rows = chosen.flatMap((section) =>
    layout ? splitSection(section, layout, rowLines(section, options)) : [],
  );
  // Blank lines and rules at the end are read again, as they bear on the line that follows them.
  const headerLine = title ? state.sections.header?.line : undefined;
  const lastRead = found.undecided?.previous ?? lines.at(-1)?.line ?? headerLine ?? 0;
  const next = { options, sections: found.state, choice, layout, isSettled };
  return {
    headings: layout?.headings ?? [],
    rows,
    headerLines: 0,
    pendingLines: isOpen ? count - lastRead : 0,
    next: (more, extent) => readPage(next, outputLines(more), more.length, extent === 'open'),
  };
}

/**
 * An open page is refused only if it would also be with its undecided lines, so that the outcome
 * does not depend on where a stream was cut.
 */
function readPage(
  state: ReaderState,
  lines: readonly OutputLine[],
  count: number,
  isOpen: boolean,
): Page {
  try {
    return readLines(state, lines, count, isOpen);
  } catch (error) {
    if (!isOpen || !(error instanceof DataError)) throw error;
    return readLines(state, lines, count, false);
  }
}

function readFirstPage(options: Options, given: readonly string[], isOpen: boolean): Page {
  const { skip } = options;
  const all = outputLines(given);
  const from = all.findIndex(({ line }) => line > (skip ?? 0));
  if (from < 0) return emptyPage(options, columnsReader({ ...options, skip: undefined }));
  const start = { options, choice: NO_CHOICE, isSettled: false };
  if (isHeaderless(options) && options.table !== undefined)
    throw new DataError('table tells tables apart by their headers: remove table or header');
  const isBare = [options.header, skip, options.table].every((option) => option === undefined);
  const message = !isOpen && !isHeaderless(options) && loneMessage(all);
  if (message && options.needsHeader) throw new DataError(`${quote(message)} is not a table`);
  if (message && options.header === undefined) return emptyPage(options, columnsReader(options));
  // One line of a stream may be a banner, with the header still to come.
  const mayBeList = isBare && !options.needsHeader && (!isOpen || all.length > 1);
  if (isHeaderless(options) || (mayBeList && isPlainList(all))) {
    const state = { ...start, sections: startSections([], undefined), title: [] };
    return readPage(state, withoutTotal(all.slice(from)), given.length, isOpen);
  }
  const at = skip === undefined ? findHeader(all) : from;
  const header = all[at];
  // A stream may have printed no more than its banner so far.
  const isBanner = (text: string): boolean => hasValues(text) || isGroupLine(text);
  if (isOpen && skip === undefined && all.length === 1 && isBanner(header?.text ?? ''))
    return { ...emptyPage(options, columnsReader(options)), pendingLines: given.length };
  const title = all.slice(0, at).map(({ text }) => text);
  const state = { ...start, sections: startSections(title, header), title };
  const page = readPage(state, all.slice(at + 1), given.length, isOpen);
  return { ...page, headerLines: (page.rows[0]?.line ?? given.length + 1) - 1 };
}

/** Reads aligned output, such as that of `ps` or `docker ps`. Cells are text as printed, without colours. */
export function columnsReader(options: Options): PageReader {
  return (given, extent) => readFirstPage(options, given, extent === 'open');
}

/**
 * Reads text that nobody has declared a table, and so needs a header to pass for one. Throws a
 * `DataError` if the reading would be a guess.
 */
export function parseColumns(text: string): DataRecord[] {
  const { headings, rows } = columnsReader({ needsHeader: true })(splitLines(text), 'whole');
  return toTable(headings, rows);
}
