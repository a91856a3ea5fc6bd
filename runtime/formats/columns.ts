/** The `columns` format: aligned or delimited command output. */
import { stripEscapes } from '../screen/ansi.ts';
import { alignedLayout, findAlignedHeader } from './columns/aligned.ts';
import { delimitedLayout } from './columns/delimited.ts';
import { headerlessLayout } from './columns/headerless.ts';
import { isRule, type Layout } from './columns/layout.ts';
import { sectionsOf } from './columns/sections.ts';
import type { DataRecord } from './record.ts';
import {
  checkNotSparse,
  emptyPage,
  type HeaderOptions,
  isHeaderless,
  type Line,
  type Page,
  type PageReader,
  toTable,
} from './table-page.ts';
import { splitLines } from './text.ts';

/** What the start of the output establishes for the rows below it. */
interface HeaderState {
  readonly layout: Layout;
  /** The header line, as it was most recently printed. */
  readonly header: string | undefined;
  readonly titles: readonly string[];
}

function nonBlankLines(lines: readonly string[]): Line[] {
  return lines.flatMap((given, index) =>
    stripEscapes(given)
      .replace(/^\ufeff/, '')
      // Text copied from a web page is padded with no-break spaces. A single one may be part of a
      // number.
      .replace(/[ \u00a0]{2,}/g, (run) => ' '.repeat(run.length))
      .split('\r')
      .filter((text) => /\S/.test(text))
      .map((text) => ({ text, line: index + 1 })),
  );
}

function readPage(head: HeaderState, lines: readonly Line[], count: number, isOpen: boolean): Page {
  const { layout, titles } = head;
  const { sections, undecidedFrom, header } = sectionsOf(lines, head.header, titles, isOpen);
  const characters = lines.reduce((sum, { text }) => sum + text.length, 0);
  checkNotSparse(layout.headings.length, lines.length, characters / 2);
  const rows = sections.flatMap((section) => {
    const body = section.lines.filter(({ text }) => layout.isRow?.(text) ?? true);
    const texts = body.map(({ text }) => text);
    const cut = layout.split(texts, section.header ?? '');
    return body.map(({ line }, index) => ({ line, cells: cut[index] ?? [] }));
  });
  return {
    headings: layout.headings,
    rows,
    headerLines: 0,
    pendingLines: undecidedFrom === undefined ? 0 : count - undecidedFrom + 1,
    next: (more, extent) =>
      readPage({ ...head, header }, nonBlankLines(more), more.length, extent === 'open'),
  };
}

/**
 * Finds the header's index and the layout of the columns. With `isHeaderFirst`, the header is the
 * first line.
 */
function findLayout(lines: readonly Line[], skipped: readonly string[], isHeaderFirst: boolean) {
  const texts = lines.map(({ text }) => text);
  const delimited = delimitedLayout(texts, isHeaderFirst);
  if (delimited) return delimited;
  const at = isHeaderFirst ? 0 : findAlignedHeader(texts);
  const [header = '', next = ''] = texts.slice(at, at + 2);
  const titles = [...skipped, ...texts.slice(0, at)];
  const [first] = sectionsOf(lines.slice(at + 1), header, titles, false).sections;
  const rows = first?.lines.map(({ text }) => text) ?? [];
  return { at, layout: alignedLayout(header, isRule(next) ? next : '', rows) };
}

/** Reads aligned output, such as that of `ps` or `docker ps`. Cells are text as printed, without colours. */
export function columnsReader(options: HeaderOptions): PageReader {
  return (given, extent) => {
    const { skip = 0 } = options;
    const all = nonBlankLines(given);
    const lines = all.filter(({ line }) => line > skip);
    const isOpen = extent === 'open';
    if (lines.length === 0)
      return emptyPage(options, columnsReader({ ...options, skip: undefined }));
    if (isHeaderless(options)) {
      const texts = lines.map(({ text }) => text).filter((text) => !isRule(text));
      const head = { layout: headerlessLayout(texts, options), header: undefined, titles: [] };
      return readPage(head, lines, given.length, isOpen);
    }
    const skipped = all.slice(0, all.length - lines.length).map(({ text }) => text);
    const { at, layout } = findLayout(lines, skipped, options.skip !== undefined);
    const titles = [...skipped, ...lines.slice(0, at).map(({ text }) => text)];
    const head = { layout, header: lines[at]?.text, titles };
    const page = readPage(head, lines.slice(at + 1), given.length, isOpen);
    return { ...page, headerLines: (page.rows[0]?.line ?? given.length + 1) - 1 };
  };
}

/** Reads a whole text of aligned output as a table. */
export function parseColumns(text: string): DataRecord[] {
  const { headings, rows } = columnsReader({})(splitLines(text), 'whole');
  return toTable(headings, rows);
}
