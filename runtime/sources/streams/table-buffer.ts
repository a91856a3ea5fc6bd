/**
 * Buffers a stream of `csv` or `columns`. Lines are parsed in pages, which end at the same lines
 * however the stream is chunked. Only the last page is parsed again as it grows.
 */
import { DataError } from '../../formats/data-error.ts';
import type { Masker } from '../../formats/mask.ts';
import { tableReader } from '../../formats/parse.ts';
import { buildTable } from '../../formats/parse-table.ts';
import type { Page, PageMode, PageReader, Row } from '../../formats/table-page.ts';
import { blankLines, maskDifferences, tryBlanked } from '../parsing/masked-parse.ts';
import { type MaskedValue, maskedValue } from '../parsing/masked-value.ts';
import { type ParseContext, redactBoth, reshape } from '../parsing/parse-sample.ts';
import { BoundedQueue } from './bounded-queue.ts';
import { createDownsampler } from './downsample.ts';
import type { StreamBuffer } from './stream-buffer.ts';

const MAX_PAGE_LINES = 200;
const MAX_PAGE_CHARACTERS = 256 * 1024;

function sizeOf(texts: readonly string[]): number {
  return texts.reduce((sum, text) => sum + text.length, 0);
}

/** `blanked` has the cells without their secrets, if the row's page holds any. */
type HeldRow = Row & { readonly blanked?: readonly string[] };

interface HeldPage extends Page {
  readonly rows: readonly HeldRow[];
  readonly blankedHeadings?: readonly string[];
}

/** Reads a page. If its lines hold a secret, it is read again without, to see which cells do. */
function readPage(
  read: PageReader,
  lines: readonly string[],
  extent: PageMode,
  masker: Masker,
): HeldPage {
  const page = read(lines, extent);
  const blankedLines = blankLines(lines, masker);
  if (!blankedLines) return page;
  const other = tryBlanked(() => read(blankedLines, extent));
  const otherRows = new Map(other?.rows.map(({ line, cells }) => [line, cells]));
  const blank = (cells: readonly string[], others?: readonly string[]): readonly string[] =>
    others?.length === cells.length ? others : cells.map((cell) => masker.words(cell));
  return {
    ...page,
    rows: page.rows.map((row) => ({ ...row, blanked: blank(row.cells, otherRows.get(row.line)) })),
    blankedHeadings: blank(page.headings, other?.headings),
  };
}

export function createTableBuffer(steps: ParseContext): StreamBuffer {
  const { common, metrics, masker, clock } = steps;
  const queue = new BoundedQueue<HeldRow>(common.keep, common['max-bytes']);
  const shouldKeep = createDownsampler(common.sample, clock);
  let reader: PageReader | undefined;
  let lines: string[] = [];
  let characters = 0;
  let maxLines = MAX_PAGE_LINES + (common.skip ?? 0);
  let page: Page | undefined;
  /** The headings that hold a secret, each with its blanked form. Later pages do not show which. */
  const blankedHeadings = new Map<string, string>();
  /**
   * The open page's kept rows. `keptFlags` records, for each row seen on that page, whether
   * `sample` keeps it.
   */
  let openRows: readonly HeldRow[] = [];
  let keptFlags: boolean[] = [];
  let newest: Row | undefined;
  let newestClosed: Row | undefined;
  /** Set when a full first page has shown no header. Going on would mistake some row for the header. */
  let headerError: unknown;
  let untaken: HeldRow[] | undefined;

  function acceptPage(read: HeldPage): void {
    for (const [at, heading] of read.headings.entries()) {
      const blanked = read.blankedHeadings?.[at] ?? heading;
      if (blanked !== heading) blankedHeadings.set(heading, blanked);
    }
    for (const row of read.rows.slice(keptFlags.length)) {
      const isKept = shouldKeep?.() ?? true;
      keptFlags.push(isKept);
      if (isKept && row.error === undefined) untaken?.push(row);
      metrics.count(1, 0, isKept && row.error === undefined ? 0 : 1);
    }
    page = read;
    openRows = read.rows.filter((row, at) => keptFlags[at] && row.error === undefined);
    newest = read.rows.at(-1) ?? newestClosed;
  }

  function closePage(read: PageReader, extent: PageMode): void {
    let closed: HeldPage;
    try {
      closed = readPage(read, lines, extent, masker);
      if (closed.pendingLines === lines.length) closed = readPage(read, lines, 'closed', masker);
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

  function toRecords(rows: readonly HeldRow[]): Promise<MaskedValue> {
    const headings = page?.headings ?? [];
    const real = buildTable(headings, rows, common, () => 'a line');
    const buildBlanked = (): unknown =>
      buildTable(
        headings.map((heading) => blankedHeadings.get(heading) ?? heading),
        rows.map((row) => ({ ...row, cells: row.blanked ?? row.cells })),
        common,
        () => 'a line',
      );
    const hasSecret = blankedHeadings.size > 0 || rows.some(({ blanked }) => blanked);
    const masked = hasSecret ? maskDifferences(real, tryBlanked(buildBlanked), masker) : real;
    return redactBoth(maskedValue(masker.value(masked), real), steps);
  }

  const held = async () => toRecords([...queue.toList(), ...openRows].slice(-common.keep));

  return {
    records: {
      trackNew(isOn) {
        untaken = isOn ? (untaken ?? []) : undefined;
      },
      takeNew: async () => (untaken?.length ? toRecords(untaken.splice(0)) : undefined),
      held,
    },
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
      if (lines.length > 0) acceptPage(readPage(reader, lines, 'open', masker));
      throwIfNewestInvalid();
    },
    hasPendingLines: () => !headerError && (page?.pendingLines ?? 0) > 0,
    async flushPending() {
      if (reader) closePage(reader, 'closed');
      throwIfNewestInvalid();
    },
    startFile() {
      if (!reader || !page?.nextFile) return;
      if (lines.length > 0) closePage(reader, 'closed');
      reader = page.nextFile;
    },
    value: async () => reshape(await held(), steps),
  };
}
