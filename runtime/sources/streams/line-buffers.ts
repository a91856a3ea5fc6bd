/** Holds a stream's value: its last records, its latest line, or the text of its last lines. */
import { messageOf } from '../../formats/data-error.ts';
import { parseJsonLine } from '../../formats/jsonl.ts';
import { resolveRecord } from '../../formats/log/lazy-record.ts';
import { LogReader } from '../../formats/log/reader.ts';
import { checkTableOptions, hasHeader } from '../../formats/parse.ts';
import { parseMetricLine } from '../../formats/prometheus.ts';
import {
  applyJqOption,
  finishStreamValue,
  matchRecords,
  type ParseContext,
  parseSourceText,
} from '../parsing/parse-sample.ts';
import { BoundedQueue } from './bounded-queue.ts';
import { DeferredRecord, resolveRecords } from './deferred-records.ts';
import { createDownsampler } from './downsample.ts';
import type { StreamBuffer } from './stream-buffer.ts';
import { createTableBuffer } from './table-buffer.ts';

interface Batch {
  readonly records: readonly unknown[];
  /** The first record is a longer version of the previous batch's last record. */
  readonly replacesLast?: boolean;
  /** How many lines failed to parse. `error` is set if the newest record's line was one of them. */
  readonly failedLines?: number;
  readonly error?: unknown;
}

/** Of a larger batch only the last lines become samples, as a history would hold no more. */
const MAX_SAMPLES_PER_BATCH = 1000;
/**
 * Past this time a batch skips to its newest line, or a slow jq program could time out on every
 * line.
 */
const MAX_BATCH_MS = 4000;

/**
 * Parses one record from each line. `parse` returns undefined for a line without one, which does
 * not clear an earlier error.
 */
function lineReader(
  parse: (line: string, where: string) => unknown,
): (lines: readonly string[]) => Batch {
  let error: unknown;
  return (lines) => {
    const records: unknown[] = [];
    let failedLines = 0;
    for (const line of lines) {
      try {
        const record = parse(line, 'a line');
        if (record === undefined) continue;
        records.push(record);
        error = undefined;
      } catch (cause) {
        failedLines++;
        error = cause;
      }
    }
    return { records, failedLines, error };
  };
}

function batchReader({
  common,
  clock,
}: ParseContext): (lines: readonly string[]) => Batch | Promise<Batch> {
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

function createRecordBuffer(steps: ParseContext): StreamBuffer {
  const { common, metrics, masker, clock } = steps;
  const isList = ['lines', 'jsonl', 'regex', 'prometheus', 'log'].includes(common.parse);
  const queue = new BoundedQueue(common.keep, common['max-bytes']);
  const read = batchReader(steps);
  const shouldKeep = createDownsampler(common.sample, clock);
  let isLastKept = false;
  let seen = 0;
  return {
    async add(lines) {
      seen += lines.length;
      const { records, replacesLast = false, failedLines = 0, error } = await read(lines);
      const fresh = replacesLast ? records.slice(1) : records;
      const downsampled = shouldKeep ? fresh.filter(shouldKeep) : fresh;
      if (common.parse === 'log') metrics.countLevels(fresh, false);
      metrics.count(fresh.length + failedLines, 0, fresh.length - downsampled.length + failedLines);
      const replacesQueued = replacesLast && isLastKept;
      if (fresh.length > 0) isLastKept = downsampled.at(-1) === fresh.at(-1);
      let kept = (replacesQueued ? [records[0], ...downsampled] : downsampled).slice(-common.keep);
      // Copy the records: a sliced string keeps the whole chunk that it came from in memory.
      if (downsampled.length < fresh.length) kept = structuredClone(kept.map(resolveRecord));
      if (isList && (common.redact || masker.count > 0))
        kept = kept.map((record) => new DeferredRecord(record));
      const size = lines.reduce((sum, line) => sum + line.length, 0);
      const replacedSize = replacesQueued ? queue.dropNewest() : 0;
      queue.add(kept, replacedSize + (size * kept.length) / Math.max(1, records.length));
      if (error) throw error;
    },
    async value() {
      checkTableOptions(common.parse, common);
      if (isList) return applyJqOption(await resolveRecords(queue.toList(), steps), common);
      const text = queue.toList().join('\n');
      const isText = common.parse === 'auto' || common.parse === 'text';
      const isTruncated = common.parse === 'yaml' && seen > queue.length;
      // Skip the oldest YAML document, which has lost its first lines.
      const whole = isTruncated ? text.slice(Math.max(0, text.search(/^---/m))) : text;
      return finishStreamValue(isText ? text : await parseSourceText(whole, common), steps);
    },
  };
}

/** Each line is a sample of its own, so that a history gets a point for each. */
function createLatestLineBuffer(
  steps: ParseContext,
  onSample: (value: unknown) => void,
): StreamBuffer {
  const { common, metrics, clock } = steps;
  const shouldKeep = createDownsampler(common.sample, clock);
  let latest: unknown = null;
  let failure: string | undefined;
  return {
    async add(lines) {
      const nonBlank = lines.filter((line) => line.trim() !== '');
      const kept = shouldKeep ? nonBlank.filter(shouldKeep) : nonBlank;
      metrics.count(nonBlank.length, 0, nonBlank.length - kept.length);
      const samples = kept.slice(-MAX_SAMPLES_PER_BATCH);
      const deadline = clock.elapsed() + MAX_BATCH_MS;
      for (const [index, line] of samples.entries()) {
        if (index < samples.length - 1 && clock.elapsed() > deadline) {
          metrics.count(0, 0, 1);
          continue;
        }
        try {
          latest = await finishStreamValue(await parseSourceText(line, common), steps);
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

export function isLatestOnly({ common }: ParseContext): boolean {
  return common.parse === 'number' || common.parse === 'json';
}

export function createStreamBuffer(
  steps: ParseContext,
  onSample: (value: unknown) => void,
): StreamBuffer {
  if (hasHeader(steps.common)) return createTableBuffer(steps);
  return isLatestOnly(steps) ? createLatestLineBuffer(steps, onSample) : createRecordBuffer(steps);
}
