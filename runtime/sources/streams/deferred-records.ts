/**
 * Full parsing, redaction and masking of a stream's records, put off until they are published. Most
 * records of a flood are dropped before then.
 */
import { setImmediate } from 'node:timers/promises';
import { LazyRecord, resolveRecord } from '../../formats/log/lazy-record.ts';
import { blankLines, maskDifferences, tryBlanked } from '../parsing/masked-parse.ts';
import { type MaskedValue, maskedValue, unmaskedOf } from '../parsing/masked-value.ts';
import { type ParseContext, redactBoth } from '../parsing/parse-sample.ts';

/**
 * Records are resolved this many at a time, yielding to the event loop every `YIELD_MS` so that
 * keys get in.
 */
const SLICE_RECORDS = 500;
const YIELD_MS = 4;

/** Parses the text of one record again, once its secrets are blanked. */
export type RecordParser = (text: string) => unknown;

/** A record that may hold a secret. It is published only after `redactAndMask` has processed it. */
export class DeferredRecord {
  state: 'raw' | 'ready' | 'failed' = 'raw';
  /** The record's text with its secrets blanked, if it holds any. */
  blanked: string | undefined = undefined;
  result: MaskedValue | undefined = undefined;
  /** Whether scanning `text` finds every secret. A log's record may have fields from its envelope. */
  isWhollyText: boolean;

  /** A record whose own line is not known comes with its `masked` form instead. */
  constructor(
    readonly record: unknown,
    private readonly line?: string,
    readonly masked?: unknown,
  ) {
    this.isWhollyText = line !== undefined || typeof record === 'string';
  }

  /** The text that the record was parsed from. */
  get text(): string {
    const { record, line } = this;
    if (record instanceof LazyRecord) return record.line + record.continuation;
    return line ?? (typeof record === 'string' ? record : '');
  }

  /** A copy that shares no memory with the chunk that the record came from. */
  copy(): DeferredRecord {
    const { record, line, masked } = this;
    // A log's record is parsed for the copy, and so no longer has its text.
    const text = record instanceof LazyRecord ? this.text : line;
    const copy = new DeferredRecord(
      ...structuredClone([resolveRecord(record), text, masked] as const),
    );
    copy.isWhollyText = this.isWhollyText;
    return copy;
  }
}

/**
 * Finds the secrets in the text of new records. A secret may be wrapped over several, so the record
 * before them is judged again, with the one before that for its context.
 */
function findSecrets(queued: readonly DeferredRecord[], { masker }: ParseContext): void {
  const firstRaw = queued.findIndex(({ state }) => state === 'raw');
  if (firstRaw < 0 || masker.count === 0) return;
  const start = Math.max(0, firstRaw - 2);
  const scanned = queued.slice(start);
  const texts = scanned.map(({ text }) => text);
  const blankedTexts = blankLines(texts, masker);
  for (const [index, each] of scanned.entries()) {
    const blanked = blankedTexts?.[index] === texts[index] ? undefined : blankedTexts?.[index];
    if (start + index < firstRaw - 1 || each.state === 'failed' || blanked === each.blanked)
      continue;
    each.blanked = blanked;
    each.state = 'raw';
  }
}

async function redactAndMask(
  deferred: readonly DeferredRecord[],
  parse: RecordParser,
  steps: ParseContext,
): Promise<void> {
  const { masker } = steps;
  const real = deferred.map(({ record }) => resolveRecord(record));
  const masked = deferred.map(({ blanked, masked, isWhollyText }, index) => {
    const record = real[index];
    if (blanked === undefined) return isWhollyText ? record : masker.value(masked ?? record);
    const reparsed = tryBlanked(() => parse(blanked));
    return masker.value(maskDifferences(record, reparsed, masker));
  });
  const hasSecret = masked.map((record, index) => record !== real[index]);
  const redacted = await redactBoth(
    hasSecret.includes(true) ? { value: masked, unmasked: real } : { value: real },
    steps,
  );
  const [shown, unmasked] = [redacted.value, unmaskedOf(redacted)];
  if (!Array.isArray(shown) || !Array.isArray(unmasked)) return;
  for (const [index, each] of deferred.entries()) {
    each.result = maskedValue(shown[index], (hasSecret[index] ? unmasked : shown)[index]);
    each.state = 'ready';
  }
}

/** Parses in full those of `items` that are lazy records, in place. None may be deferred. */
export async function resolveInPlace(
  items: unknown[],
  { clock }: ParseContext,
): Promise<MaskedValue> {
  let yieldedAt = clock.elapsed();
  for (let start = 0; start < items.length; start += SLICE_RECORDS) {
    const end = Math.min(items.length, start + SLICE_RECORDS);
    for (let at = start; at < end; at++) items[at] = resolveRecord(items[at]);
    if (clock.elapsed() - yieldedAt < YIELD_MS) continue;
    await setImmediate();
    yieldedAt = clock.elapsed();
  }
  return { value: items };
}

/** Returns queued items as a list of records: fully parsed, redacted, and in both forms. */
export async function resolveRecords(
  queued: readonly unknown[],
  parse: RecordParser,
  steps: ParseContext,
): Promise<MaskedValue> {
  const deferred = queued.filter((item) => item instanceof DeferredRecord);
  const isRaw = (item: unknown): item is DeferredRecord =>
    item instanceof DeferredRecord && item.state === 'raw';
  const value: unknown[] = [];
  let unmasked: unknown[] | undefined;
  let yieldedAt = steps.clock.elapsed();
  // A log's record grows in place when its trace comes after another container's line.
  for (const each of deferred)
    if (each.state === 'ready' && each.record instanceof LazyRecord && !each.record.isParsed)
      each.state = 'raw';
  findSecrets(deferred, steps);
  try {
    for (let start = 0; start < queued.length; start += SLICE_RECORDS) {
      const slice = queued.slice(start, start + SLICE_RECORDS);
      if (slice.some(isRaw)) await redactAndMask(slice.filter(isRaw), parse, steps);
      for (const item of slice) {
        if (!(item instanceof DeferredRecord)) value.push(resolveRecord(item));
        else if (item.result) {
          if (item.result.unmasked !== undefined) unmasked ??= [...value];
          value.push(item.result.value);
          unmasked?.push(unmaskedOf(item.result));
        }
      }
      if (steps.clock.elapsed() - yieldedAt < YIELD_MS) continue;
      await setImmediate();
      yieldedAt = steps.clock.elapsed();
    }
  } catch (error) {
    // Give up on these records: a pattern that timed out would time out on every try.
    for (const each of deferred.filter(isRaw)) each.state = 'failed';
    throw error;
  }
  return maskedValue(value, unmasked ?? value);
}
