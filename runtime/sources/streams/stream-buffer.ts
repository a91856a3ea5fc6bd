/** What a stream's lines come to: its last records, its latest line, or the text of its last lines. */
import { messageOf } from '../../formats/data-error.ts';
import { parseJsonLine } from '../../formats/jsonl.ts';
import { finished } from '../../formats/log/draft.ts';
import { LogReader } from '../../formats/log/reader.ts';
import { hasHeader, refuseIdleOptions } from '../../formats/parse.ts';
import { parseMetricLine } from '../../formats/prometheus.ts';
import { finish, matchRecords, parseText, reshape, type Steps } from '../parsing/parse-sample.ts';
import { Backlog } from './bounded-queue.ts';
import { Sealed, toShow } from './deferred-records.ts';
import { thinner } from './sampling.ts';
import { holdTable } from './table-buffer.ts';

export interface Holding {
  /** Takes in lines. Throws if the newest of them cannot be read. */
  add(lines: readonly string[]): Promise<void>;
  /** Whether its last lines wait on more; and reads them as they are, since the stream has ended. */
  isUndecided?(): boolean;
  decide?(): Promise<void>;
  /** The value as it now stands. */
  value(): Promise<unknown>;
}

interface Batch {
  readonly records: readonly unknown[];
  /** The first record is the last batch's last, grown longer. */
  readonly replacesLast?: boolean;
  /** Lines that were no record, and why the newest was not, if it was not. */
  readonly unread?: number;
  readonly error?: unknown;
}

/** More lines at once than a history holds are not worth a sample each. */
const MOST_SAMPLES = 1000;
/** After this only the newest line is read, or a jq program would have its time limit for each. */
const LONGEST_BATCH_MS = 4000;

/** A record a line; `parse` gives undefined for a line that holds none, which mends no error. */
function lineReader(
  parse: (line: string, where: string) => unknown,
): (lines: readonly string[]) => Batch {
  let error: unknown;
  return (lines) => {
    const records: unknown[] = [];
    let unread = 0;
    for (const line of lines) {
      try {
        const record = parse(line, 'a line');
        if (record === undefined) continue;
        records.push(record);
        error = undefined;
      } catch (cause) {
        unread++;
        error = cause;
      }
    }
    return { records, unread, error };
  };
}

function batchReader({
  common,
  clock,
}: Steps): (lines: readonly string[]) => Batch | Promise<Batch> {
  if (common.parse === 'jsonl') return lineReader(parseJsonLine);
  if (common.parse === 'prometheus') {
    const read = lineReader(parseMetricLine);
    return (messages) => read(messages.flatMap((message) => message.split('\n')));
  }
  if (common.parse === 'log') {
    const reader = new LogReader();
    return (lines) => reader.read(lines, clock.now());
  }
  if (common.parse === 'regex')
    return async (lines) => ({ records: await matchRecords(lines, common) });
  return (lines) => ({ records: lines });
}

function holdRecords(steps: Steps): Holding {
  const { common, metrics, masker, clock } = steps;
  const isList = ['lines', 'jsonl', 'regex', 'prometheus', 'log'].includes(common.parse);
  const backlog = new Backlog(common.keep, common['max-bytes']);
  const read = batchReader(steps);
  const keeps = thinner(common.sample, clock);
  let isLastKept = false;
  let seen = 0;
  return {
    async add(lines) {
      seen += lines.length;
      const { records, replacesLast = false, unread = 0, error } = await read(lines);
      const fresh = replacesLast ? records.slice(1) : records;
      const thinned = keeps ? fresh.filter(keeps) : fresh;
      if (common.parse === 'log') metrics.countLevels(fresh, false);
      metrics.count(fresh.length + unread, 0, fresh.length - thinned.length + unread);
      const isRegrown = replacesLast && isLastKept;
      if (fresh.length > 0) isLastKept = thinned.at(-1) === fresh.at(-1);
      let kept = (isRegrown ? [records[0], ...thinned] : thinned).slice(-common.keep);
      // A line keeps alive all the text that it was cut from, which a copy does not.
      if (thinned.length < fresh.length) kept = structuredClone(kept.map(finished));
      if (isList && (common.redact || masker.count > 0))
        kept = kept.map((record) => new Sealed(record));
      const size = lines.reduce((sum, line) => sum + line.length, 0);
      const grownFrom = isRegrown ? backlog.dropNewest() : 0;
      backlog.add(kept, grownFrom + (size * kept.length) / Math.max(1, records.length));
      if (error) throw error;
    },
    async value() {
      refuseIdleOptions(common.parse, common);
      if (isList) return reshape(await toShow(backlog.toList(), steps), common);
      const text = backlog.toList().join('\n');
      const isText = common.parse === 'auto' || common.parse === 'text';
      const isCut = common.parse === 'yaml' && seen > backlog.length;
      // The oldest document has lost its first lines.
      const whole = isCut ? text.slice(Math.max(0, text.search(/^---/m))) : text;
      return finish(isText ? text : await parseText(whole, common), steps);
    },
  };
}

/** Each line is a sample of its own, so that a history gets a point for each. */
function holdLatest(steps: Steps, onSample: (value: unknown) => void): Holding {
  const { common, metrics, clock } = steps;
  const keeps = thinner(common.sample, clock);
  let latest: unknown = null;
  let failure: string | undefined;
  return {
    async add(lines) {
      const filled = lines.filter((line) => line.trim() !== '');
      const kept = keeps ? filled.filter(keeps) : filled;
      metrics.count(filled.length, 0, filled.length - kept.length);
      const samples = kept.slice(-MOST_SAMPLES);
      const deadline = clock.elapsed() + LONGEST_BATCH_MS;
      for (const [index, line] of samples.entries()) {
        if (index < samples.length - 1 && clock.elapsed() > deadline) {
          metrics.count(0, 0, 1);
          continue;
        }
        try {
          latest = await finish(await parseText(line, common), steps);
          failure = undefined;
          onSample(latest);
        } catch (error) {
          metrics.count(0, 0, 1);
          failure = messageOf(error);
        }
      }
      if (failure !== undefined) throw new Error(failure);
    },
    value: async () => latest,
  };
}

export function isLatestOnly({ common }: Steps): boolean {
  return common.parse === 'number' || common.parse === 'json';
}

export function hold(steps: Steps, onSample: (value: unknown) => void): Holding {
  if (hasHeader(steps.common)) return holdTable(steps);
  return isLatestOnly(steps) ? holdLatest(steps, onSample) : holdRecords(steps);
}
