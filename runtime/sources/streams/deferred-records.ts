/**
 * Full parsing, redaction and masking of a stream's records, put off until they are published. Most
 * records of a flood are dropped before then.
 */
import { setImmediate } from 'node:timers/promises';
import { resolveRecord } from '../../formats/log/lazy-record.ts';
import type { ParseContext } from '../parsing/parse-sample.ts';
import { redact } from '../parsing/redact.ts';

/**
 * Records are resolved this many at a time, yielding to the event loop every `YIELD_MS` so that
 * keys get in.
 */
const SLICE_RECORDS = 500;
const YIELD_MS = 4;

/** A record that may hold a secret. It is published only after `redactAndMask` has processed it. */
export class DeferredRecord {
  state: 'raw' | 'masked' | 'failed' = 'raw';
  constructor(public record: unknown) {}
}

const isRaw = (item: unknown): item is DeferredRecord =>
  item instanceof DeferredRecord && item.state === 'raw';

async function redactAndMask(
  deferred: readonly DeferredRecord[],
  { common, masker }: ParseContext,
): Promise<void> {
  const records = deferred.map(({ record }) => resolveRecord(record));
  const masked = masker.value(common.redact ? await redact(records, common) : records);
  if (!Array.isArray(masked)) return;
  for (const [index, each] of deferred.entries()) {
    each.record = masked[index];
    each.state = 'masked';
  }
}

/** Returns queued items as records: fully parsed, redacted and masked. */
export async function resolveRecords(
  queued: readonly unknown[],
  steps: ParseContext,
): Promise<unknown[]> {
  const records: unknown[] = [];
  let yieldedAt = steps.clock.elapsed();
  try {
    for (let start = 0; start < queued.length; start += SLICE_RECORDS) {
      const slice = queued.slice(start, start + SLICE_RECORDS);
      if (slice.some(isRaw)) await redactAndMask(slice.filter(isRaw), steps);
      for (const item of slice) {
        if (!(item instanceof DeferredRecord)) records.push(resolveRecord(item));
        else if (item.state === 'masked') records.push(item.record);
      }
      if (steps.clock.elapsed() - yieldedAt < YIELD_MS) continue;
      await setImmediate();
      yieldedAt = steps.clock.elapsed();
    }
  } catch (error) {
    // Give up on these records: a pattern that timed out would time out on every try.
    for (const each of queued.filter(isRaw)) each.state = 'failed';
    throw error;
  }
  return records;
}
