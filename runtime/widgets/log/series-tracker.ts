import { LazyRecord } from '../../formats/log/lazy-record.ts';
import { LogReader, MAX_INTERLEAVED_LINES } from '../../formats/log/reader.ts';
import { StyledText, toLines } from '../../screen/text.ts';
import { Entry } from './entry.ts';
import { type Data, droppedLength, isSame } from './overlap.ts';

/** How new data changed a log's entries. */
export interface Change {
  readonly gone: readonly Entry[];
  readonly added: readonly Entry[];
  /**
   * Old entries that new lines have changed, as when a stack trace grows. `added` starts with their
   * replacements, in the same order, which take over their places in the log.
   */
  readonly revised: readonly Entry[];
  /** Whether the new data has nothing in common with the old. */
  readonly isDiscontinuous: boolean;
}

function toData(value: unknown): Data {
  if (typeof value === 'string' || Array.isArray(value)) return value;
  if (value instanceof StyledText) return toLines(value).map((line) => new StyledText(line));
  return value === null || value === undefined ? [] : [value];
}

const isLines = (items: readonly unknown[]): items is string[] =>
  items.every((item) => typeof item === 'string');

function isBlank(data: Data): boolean {
  return typeof data === 'string' ? data.trim() === '' : isLines(data) && data.every(isBlank);
}

/** The last record may grow, and the one before may merge with it. */
const MIN_OPEN_RECORDS = 2;

/**
 * How many of the last records must be parsed again when more lines come. Where writers interleave,
 * that includes those that may yet be continued, and those with lines among theirs, or on the same line.
 */
function countOpen(records: readonly LazyRecord[], lineCount: number): number {
  let first = records.length - MIN_OPEN_RECORDS;
  for (let index = first - 1; index >= 0; index--) {
    const { envelopes = [], lastLineIndex = 0 } = records[index] ?? {};
    const isRecent = lineCount - lastLineIndex <= MAX_INTERLEAVED_LINES;
    const mayGrow = isRecent && envelopes.some(({ writer }) => writer !== undefined);
    if (mayGrow || lastLineIndex >= (records[first]?.lineIndex ?? 0)) first = index;
  }
  return records.length - first;
}

/**
 * Calls `visit` with each record in the data, and the offset where it starts. Returns how many of
 * the last may change when the data grows.
 */
function eachRecord(
  data: Data,
  now: number,
  visit: (item: unknown, start: number) => void,
): number {
  if (typeof data !== 'string' && !isLines(data)) {
    for (let index = 0; index < data.length; index++) visit(data[index], index);
    return MIN_OPEN_RECORDS;
  }
  // Without the copy, each line would keep alive the whole text that it arrived in.
  const lines = typeof data === 'string' ? structuredClone(data).split('\n') : data;
  const bare = lines.map((line) => (line.endsWith('\r') ? line.slice(0, -1) : line));
  let line = 0;
  let offset = 0;
  // Docker and CRI split a long line into several. The reader returns the joined record after those
  // that came between its parts, so the records are put back in the order of their first lines.
  const { records } = new LogReader().read(bare, now, true);
  const inOrder = records.toSorted((a, b) => a.lineIndex - b.lineIndex);
  for (const record of inOrder) {
    for (; line < record.lineIndex; line++) offset += (lines[line]?.length ?? 0) + 1;
    visit(record, typeof data === 'string' ? offset : line);
  }
  return countOpen(inOrder, lines.length);
}

function isUnchanged({ item }: Entry, reparsed: unknown): boolean {
  if (!(item instanceof LazyRecord && reparsed instanceof LazyRecord))
    return isSame(item, reparsed);
  return item.line === reparsed.line && item.continuation === reparsed.continuation;
}

/** Follows one log from each value of its data to the next, parsing only what is new. */
export class SeriesTracker {
  readonly entries: Entry[] = [];
  private value: unknown;
  private data: Data = [];
  /** How many characters or items have been dropped before the data's start. */
  private base = 0;
  private openCount = MIN_OPEN_RECORDS;

  constructor(
    private readonly series: number,
    private readonly nextSerial: () => number,
  ) {}

  update(value: unknown, now: number): Change | undefined {
    if (value === this.value) return undefined;
    const data = toData(value);
    const lost = droppedLength(this.data, data);
    const { entries } = this;
    this.base += lost ?? this.data.length;
    this.value = value;
    this.data = data;
    const gone = lost === undefined ? entries.splice(0) : [];
    const { added, revised } = this.readEnd(now);
    let count = 0;
    while (this.isDropped(count)) count++;
    const isDiscontinuous = gone.length > 0;
    return {
      gone: isDiscontinuous ? gone : entries.splice(0, count),
      added,
      revised,
      isDiscontinuous,
    };
  }

  /** Parses the new records, and again those old ones that may have changed. */
  private readEnd(now: number): Pick<Change, 'added' | 'revised'> {
    const { entries, base, data } = this;
    const reparsed = entries.splice(-this.openCount);
    // A record whose first lines have been dropped would not parse the same again.
    while (reparsed.length > 1 && (reparsed[0]?.start ?? 0) < base)
      entries.push(...reparsed.splice(0, 1));
    const from = Math.max(0, (reparsed[0]?.start ?? 0) - base);
    const added: Entry[] = [];
    this.openCount = eachRecord(data.slice(from), now, (item, offset) => {
      const start = base + from + offset;
      const old = reparsed[added.length];
      if (old?.start === start && added.length === 0 && isUnchanged(old, item)) {
        entries.push(...reparsed.splice(0, 1));
        return;
      }
      const entry = new Entry(old?.serial ?? this.nextSerial(), this.series, start, item, now);
      added.push(entry);
      entries.push(entry);
    });
    return { added, revised: reparsed };
  }

  /** An entry stays until the last of its lines has gone. */
  private isDropped(index: number): boolean {
    const [entry, next] = [this.entries[index], this.entries[index + 1]];
    if (!entry || entry.start >= this.base) return false;
    const end = (next?.start ?? Infinity) - this.base;
    return end <= 0 || isBlank(this.data.slice(0, end));
  }
}
