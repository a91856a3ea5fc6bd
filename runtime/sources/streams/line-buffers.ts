/** Holds a stream's value: its last records, its latest line, or the text of its last lines. */
import { messageOf } from '../../formats/data-error.ts';
import { LazyRecord, resolveRecord } from '../../formats/log/lazy-record.ts';
import { checkTableOptions, hasHeader } from '../../formats/parse.ts';
import { describeNoMatch } from '../../formats/regex.ts';
import { parseMasked } from '../parsing/masked-parse.ts';
import type { MaskedValue } from '../parsing/masked-value.ts';
import {
  finishValue,
  forSamples,
  type ParseContext,
  parseSourceText,
  reshape,
  withUnit,
} from '../parsing/parse-sample.ts';
import { BoundedQueue } from './bounded-queue.ts';
import { DeferredRecord, resolveInPlace, resolveRecords } from './deferred-records.ts';
import { createDownsampler } from './downsample.ts';
import { createRecordReader } from './record-readers.ts';
import type { RecordAccess, StreamBuffer } from './stream-buffer.ts';
import { createTableBuffer } from './table-buffer.ts';

/** Of a larger batch only the last lines become samples, as a history would hold no more. */
const MAX_SAMPLES_PER_BATCH = 1000;
/**
 * Past this time a batch skips to its newest line, or a slow jq program could time out on every
 * line.
 */
const MAX_BATCH_MS = 4000;

/** How many records are held while so much of a file is still to be read that all will be dropped. */
const FLOOD_RECORDS = 200;
/** How many records a value has while nothing reads it: as many as the inspector shows. */
const UNREAD_RECORDS = 50;
const LIST_FORMATS = ['lines', 'jsonl', 'regex', 'prometheus', 'log'];

function defer(record: unknown): DeferredRecord {
  return record instanceof DeferredRecord ? record : new DeferredRecord(record);
}

/** Parses a record that no later line can add to, so that its lazy form need not be held beside it. */
function parseIfFinal(item: unknown, index: number, batch: readonly unknown[]): unknown {
  const isFinal = item instanceof LazyRecord && index < batch.length - 1 && !item.hasWriter;
  return isFinal ? item.parse() : item;
}

function createRecordBuffer(steps: ParseContext): StreamBuffer {
  const { common, metrics, masker, clock } = steps;
  const isList = LIST_FORMATS.includes(common.parse);
  const queue = new BoundedQueue(common.keep, common['max-bytes']);
  const { read, parseBlanked } = createRecordReader(steps);
  const shouldKeep = createDownsampler(common.sample, clock);
  let isLastKept = false;
  let seen = 0;
  let hasHadRecord = false;
  let untaken: unknown[] | undefined;
  /** How many more records can come before some are dropped without having been published. */
  let room = common.keep;
  let hasDeferred = false;
  const resolve = (items: unknown[]) =>
    hasDeferred ? resolveRecords(items, parseBlanked, steps) : resolveInPlace(items, steps);
  const access: RecordAccess = {
    isValueRead: true,
    trackNew(isOn) {
      untaken = isOn ? (untaken ?? []) : undefined;
    },
    async takeNew(isComplete, paths) {
      const waiting = Number(common.parse === 'log' && !isComplete);
      const taken = untaken?.splice(0, untaken.length - waiting);
      if (!taken?.length) return undefined;
      if (room > 0 || hasDeferred) return resolve(taken);
      // A flood's parsed records are not kept: they would live just long enough to be costly to collect.
      return {
        value: taken.map((item) => (item instanceof LazyRecord ? item.parse(paths) : item)),
      };
    },
    get hasOpenRecord() {
      return Boolean(untaken?.length);
    },
    held() {
      room = common.keep;
      return resolve(queue.toList());
    },
  };
  return {
    records: isList ? access : undefined,
    async add(lines, willBeDropped) {
      seen += lines.length;
      const { records, replacesLast = false, failedLines = 0, error } = await read(lines);
      hasHadRecord ||= records.length > 0;
      const fresh = replacesLast ? records.slice(1) : records;
      const downsampled = shouldKeep ? fresh.filter(shouldKeep) : fresh;
      if (common.parse === 'log' || common.givesLogRecords) metrics.countLevels(fresh, false);
      metrics.count(fresh.length + failedLines, 0, fresh.length - downsampled.length + failedLines);
      room = willBeDropped || !access.isValueRead ? 0 : room - downsampled.length;
      const replacesQueued = replacesLast && isLastKept;
      if (fresh.length > 0) isLastKept = downsampled.at(-1) === fresh.at(-1);
      let kept = replacesQueued ? [records[0], ...downsampled] : downsampled;
      if (!untaken) kept = kept.slice(-common.keep);
      const isDeferred = isList && (common.redact !== undefined || masker.count > 0);
      hasDeferred ||= isDeferred;
      if (isDeferred) kept = kept.map(defer);
      else if (untaken && room > 0) kept = kept.map(parseIfFinal);
      if (untaken) {
        // A longer version of a record that has been taken already is not another record.
        const isTaken = replacesQueued && untaken.pop() === undefined;
        untaken = untaken.concat(isTaken ? kept.slice(1) : kept);
        kept = kept.slice(-common.keep);
      }
      // Copy the records: a sliced string keeps the whole chunk that it came from in memory.
      if (downsampled.length < fresh.length)
        kept = isDeferred
          ? kept.map((record) => defer(record).copy())
          : structuredClone(kept.map(resolveRecord));
      const size = lines.reduce((sum, line) => sum + line.length, 0);
      const replacedSize = replacesQueued ? queue.dropNewest() : 0;
      queue.add(
        kept,
        replacedSize + (size * kept.length) / Math.max(1, records.length),
        willBeDropped ? FLOOD_RECORDS : undefined,
      );
      if (error) throw error;
    },
    async value() {
      checkTableOptions(common.parse, common);
      if (isList) {
        const warning = common.parse === 'regex' && !hasHadRecord && describeNoMatch(seen);
        const isWhole = access.isValueRead || hasDeferred;
        const held = isWhole ? access.held() : resolve(queue.toList(UNREAD_RECORDS));
        const result = await reshape(await held, steps);
        return warning ? { ...result, warning } : result;
      }
      const text = queue.toList().join('\n');
      const isText = common.parse === 'auto' || common.parse === 'text';
      const isTruncated = common.parse === 'yaml' && seen > queue.length;
      // Skip the oldest YAML document, which has lost its first lines.
      const whole = isTruncated ? text.slice(Math.max(0, text.search(/^---/m))) : text;
      const parse = async (held: string): Promise<unknown> =>
        isText ? held : parseSourceText(held, steps);
      return finishValue(await parseMasked(whole, parse, masker, true), steps);
    },
  };
}

/** Each line is a sample of its own, so that a history gets a point for each. */
function createLatestLineBuffer(
  steps: ParseContext,
  onSample: (value: MaskedValue) => void,
): StreamBuffer {
  const { common, metrics, masker, clock } = steps;
  const parse = (line: string): Promise<unknown> => parseSourceText(line, steps);
  const shouldKeep = createDownsampler(common.sample, clock);
  let latest: MaskedValue = { value: null };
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
          latest = withUnit(
            await finishValue(await parseMasked(line, parse, masker), steps),
            steps,
          );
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

/** Whether a stream with these options gives records, and not text or just its latest line. */
export function givesRecords({ common }: ParseContext): boolean {
  return common.jq === undefined && (hasHeader(common) || LIST_FORMATS.includes(common.parse));
}

export function createStreamBuffer(
  steps: ParseContext,
  onSample: (value: MaskedValue) => void,
): StreamBuffer {
  if (hasHeader(steps.common)) return createTableBuffer(steps);
  return isLatestOnly(steps)
    ? createLatestLineBuffer(forSamples(steps), onSample)
    : createRecordBuffer(steps);
}
