/**
 * A stream of `csv` or `columns`. It is read in pages, which end at the same lines however the
 * stream is cut, and only the last of which is read again as it grows.
 */
import { DataError } from '../../formats/data-error.ts';
import type { Extent, Page, PageReader, Row } from '../../formats/page.ts';
import { tableReader } from '../../formats/parse.ts';
import { tableValue } from '../../formats/parse-table.ts';
import { finish, type Steps } from '../parsing/parse-sample.ts';
import { Backlog } from './bounded-queue.ts';
import { thinner } from './sampling.ts';
import type { Holding } from './stream-buffer.ts';

const PAGE_LINES = 200;
const PAGE_CHARACTERS = 256 * 1024;

function sizeOf(texts: readonly string[]): number {
  return texts.reduce((sum, text) => sum + text.length, 0);
}

export function holdTable(steps: Steps): Holding {
  const { common, metrics, clock } = steps;
  const backlog = new Backlog<Row>(common.keep, common['max-bytes']);
  const keeps = thinner(common.sample, clock);
  let reader: PageReader | undefined;
  let lines: string[] = [];
  let characters = 0;
  let room = PAGE_LINES + (common.skip ?? 0);
  let page: Page | undefined;
  /** The open page's rows that are kept; and for each row seen on it, whether `sample` keeps it. */
  let recent: readonly Row[] = [];
  let verdicts: boolean[] = [];
  let newest: Row | undefined;
  let newestClosed: Row | undefined;
  /** A whole first page has shown no header. To go on would be to take some row for it. */
  let refusal: unknown;

  function take(read: Page): void {
    for (const row of read.rows.slice(verdicts.length)) {
      const isKept = keeps?.() ?? true;
      verdicts.push(isKept);
      metrics.count(1, 0, isKept && row.fault === undefined ? 0 : 1);
    }
    page = read;
    recent = read.rows.filter((row, at) => verdicts[at] && row.fault === undefined);
    newest = read.rows.at(-1) ?? newestClosed;
  }

  function closePage(read: PageReader, extent: Extent): void {
    let closed: Page;
    try {
      closed = read(lines, extent);
      if (closed.undecided === lines.length) closed = read(lines, 'closed');
    } catch (error) {
      refusal = error;
      throw error;
    }
    take(closed);
    newestClosed = newest;
    for (const row of recent) backlog.add([row], sizeOf(row.cells));
    lines = lines.slice(lines.length - closed.undecided);
    characters = sizeOf(lines);
    reader = closed.next;
    [room, recent, verdicts] = [PAGE_LINES, [], []];
  }

  function complain(): void {
    if (newest?.fault) throw new DataError(`a line ${newest.fault}`);
  }

  return {
    async add(given) {
      if (refusal) throw refusal;
      reader ??= await tableReader(common.parse, common);
      // A message may hold several lines.
      for (const line of given.flatMap((text) => text.split('\n'))) {
        lines.push(line);
        characters += line.length;
        if (lines.length >= room || characters >= PAGE_CHARACTERS) closePage(reader, 'open');
      }
      if (lines.length > 0) take(reader(lines, 'open'));
      complain();
    },
    isUndecided: () => !refusal && (page?.undecided ?? 0) > 0,
    async decide() {
      if (reader) closePage(reader, 'closed');
      complain();
    },
    async value() {
      const rows = [...backlog.toList(), ...recent].slice(-common.keep);
      return finish(
        tableValue(page?.headings ?? [], rows, common, () => 'a line'),
        steps,
      );
    },
  };
}
