/** Reads Loki's streams as entries, and those as log records. */
import { DataError } from '../../formats/data-error.ts';
import { toLevel } from '../../formats/log/levels.ts';
import { LogReader } from '../../formats/log/reader.ts';
import { type LogRecord, plainRecord } from '../../formats/log/record.ts';
import { type DataRecord, field, isRecord } from '../../formats/record.ts';
import { listAt } from '../prometheus/parse-response.ts';

export interface Entry {
  /** In nanoseconds. */
  readonly time: bigint;
  readonly line: string;
  readonly labels: DataRecord;
}

const NS_PER_MS = 1_000_000n;
const SERVICE_LABELS = ['service_name', 'app', 'container', 'job'];

export function toNanoseconds(milliseconds: number): bigint {
  return BigInt(Math.round(milliseconds)) * NS_PER_MS;
}

function entryOf(value: unknown, labels: unknown): Entry {
  const [time, line] = [field(value, 0), field(value, 1)];
  if (typeof time !== 'string' || !/^\d{1,19}$/.test(time) || typeof line !== 'string')
    throw new DataError('the reply has a log entry that is not a time and a line');
  return { time: BigInt(time), line, labels: isRecord(labels) ? labels : {} };
}

/** The entries of all streams, oldest first. Loki orders them only within each stream. */
export function entriesOf(streams: unknown, isNewestFirst = false): Entry[] {
  const entries = (Array.isArray(streams) ? streams : []).flatMap((stream) => {
    const own = listAt(stream, 'values').map((value) => entryOf(value, field(stream, 'stream')));
    return isNewestFirst ? own.reverse() : own;
  });
  return entries.sort((a, b) => Number(a.time - b.time));
}

function serviceOf(labels: DataRecord): string | null {
  return SERVICE_LABELS.map((name) => labels[name]).find((it) => typeof it === 'string') ?? null;
}

/** An entry is one record, however many lines it has. Its time is Loki's, by which it was ordered. */
export function toRecord({ time, line, labels }: Entry): LogRecord & { labels: DataRecord } {
  const milliseconds = Number(time / NS_PER_MS);
  const [first = '', ...rest] = line.trimEnd().split(/\r?\n/);
  const [parsed] = new LogReader().read([first], milliseconds, true).records;
  const { level, scope, message, fields } = parsed?.record ?? plainRecord(first);
  return {
    time: new Date(milliseconds).toISOString(),
    level: level ?? toLevel(labels.level) ?? toLevel(labels.detected_level),
    scope: scope ?? serviceOf(labels),
    message: [message, ...rest].join('\n'),
    fields,
    labels,
  };
}
