/**
 * Buffers a stream of `csv` or `columns`. Lines are parsed in pages, which end at the same lines
 * however the stream is chunked. Only the last page is parsed again as it grows.
 */
import { DataError } from '../../formats/data-error.ts';
import { tableReader } from '../../formats/parse.ts';
import { buildTable } from '../../formats/parse-table.ts';
import type { Page, PageMode, PageReader, Row } from '../../formats/table-page.ts';
import { finishStreamValue, type ParseContext } from '../parsing/parse-sample.ts';
import { BoundedQueue } from './bounded-queue.ts';
import { createDownsampler } from './downsample.ts';
import type { StreamBuffer } from './stream-buffer.ts';

const MAX_PAGE_LINES = 200;
const MAX_PAGE_CHARACTERS = 256 * 1024;

function sizeOf(texts: readonly string[]): number {
  return texts.reduce((sum, text) => sum + text.length, 0);
}

export function createTableBuffer(steps: ParseContext): StreamBuffer {
  const { common, metrics, clock } = steps;
  const queue = new BoundedQueue<Row>(common.keep, common['max-bytes']);
  const shouldKeep = createDownsampler(common.sample, clock);
  let reader: PageReader | undefined;
  let lines: string[] = [];
  let characters = 0;
  let maxLines = MAX_PAGE_LINES + (common.skip ?? 0);
  let page: Page | undefined;
  /**
   * The open page's kept rows. `keptFlags` records, for each row seen on that page, whether
   * `sample` keeps it.
   */
  let openRows: readonly Row[] = [];
  let keptFlags: boolean[] = [];
  let newest: Row | undefined;
  let newestClosed: Row | undefined;
  /** Set when a full first page has shown no header. Going on would mistake some row for the header. */
  let headerError: unknown;

  function acceptPage(read: Page): void {
    for (const row of read.rows.slice(keptFlags.length)) {
      const isKept = shouldKeep?.() ?? true;
      keptFlags.push(isKept);
      metrics.count(1, 0, isKept && row.error === undefined ? 0 : 1);
    }
    page = read;
    openRows = read.rows.filter((row, at) => keptFlags[at] && row.error === undefined);
    newest = read.rows.at(-1) ?? newestClosed;
  }

  function closePage(read: PageReader, extent: PageMode): void {
    let closed: Page;
    try {
      closed = read(lines, extent);
      if (closed.pendingLines === lines.length) closed = read(lines, 'closed');
    } catch (error) {
      headerError = error;
      throw error;
    }
    acceptPage(closed);
    newestClosed = newest;
    for (const row of openRows) queue.add([row], sizeOf(row.cells));
    lines = lines.slice(lines.length - closed.pendingLines);
    characters = sizeOf(lines);
    reader = closed.next;
    [maxLines, openRows, keptFlags] = [MAX_PAGE_LINES, [], []];
  }

  function throwIfNewestInvalid(): void {
    if (newest?.error) throw new DataError(`a line ${newest.error}`);
  }

  return {
    async add(newLines) {
      if (headerError) throw headerError;
      reader ??= await tableReader(common.parse, common);
      // A message may hold several lines.
      for (const line of newLines.flatMap((text) => text.split('\n'))) {
        lines.push(line);
        characters += line.length;
        if (lines.length >= maxLines || characters >= MAX_PAGE_CHARACTERS)
          closePage(reader, 'open');
      }
      if (lines.length > 0) acceptPage(reader(lines, 'open'));
      throwIfNewestInvalid();
    },
    hasPendingLines: () => !headerError && (page?.pendingLines ?? 0) > 0,
    async flushPending() {
      if (reader) closePage(reader, 'closed');
      throwIfNewestInvalid();
    },
    async value() {
      const rows = [...queue.toList(), ...openRows].slice(-common.keep);
      return finishStreamValue(
        buildTable(page?.headings ?? [], rows, common, () => 'a line'),
        steps,
      );
    },
  };
}
