/** The last steps for a stream's records. Most of a flood is dropped unseen, and is spared them. */
import { setImmediate } from 'node:timers/promises';
import { finished } from '../../formats/log/draft.ts';
import type { Steps } from '../parsing/parse-sample.ts';
import { redact } from '../parsing/redact.ts';

/** So many records are made ready at a go, and keys are let in between once they have waited this long. */
const SLICE = 500;
const BREATH_MS = 4;

/** A record that may hold something to hide. Only what `screen` has passed ever comes out. */
export class Sealed {
  state: 'raw' | 'screened' | 'lost' = 'raw';
  constructor(public record: unknown) {}
}

const isRaw = (item: unknown): item is Sealed => item instanceof Sealed && item.state === 'raw';

async function screen(sealed: readonly Sealed[], { common, masker }: Steps): Promise<void> {
  const records = sealed.map(({ record }) => finished(record));
  const safe = masker.value(common.redact ? await redact(records, common) : records);
  if (!Array.isArray(safe)) return;
  for (const [index, each] of sealed.entries()) {
    each.record = safe[index];
    each.state = 'screened';
  }
}

/** What a backlog holds, as records: read whole, redacted and masked. */
export async function toShow(held: readonly unknown[], steps: Steps): Promise<unknown[]> {
  const records: unknown[] = [];
  let breathedAt = steps.clock.elapsed();
  try {
    for (let start = 0; start < held.length; start += SLICE) {
      const slice = held.slice(start, start + SLICE);
      if (slice.some(isRaw)) await screen(slice.filter(isRaw), steps);
      for (const item of slice) {
        if (!(item instanceof Sealed)) records.push(finished(item));
        else if (item.state === 'screened') records.push(item.record);
      }
      if (steps.clock.elapsed() - breathedAt < BREATH_MS) continue;
      await setImmediate();
      breathedAt = steps.clock.elapsed();
    }
  } catch (error) {
    // A pattern that ran out of time would do so on each try.
    for (const each of held.filter(isRaw)) each.state = 'lost';
    throw error;
  }
  return records;
}
