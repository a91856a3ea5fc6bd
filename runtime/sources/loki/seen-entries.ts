import type { DataRecord } from '../../formats/record.ts';
import { type Entry, toNanoseconds } from './entries.ts';

/** An entry that reaches Loki up to this long after a newer one is still found on reconnecting. */
const OVERLAP_NS = toNanoseconds(30_000);
const MIN_ENTRIES_TO_PRUNE = 10_000;

function contains(labels: DataRecord, others: DataRecord): boolean {
  return Object.keys(others).every((name) => labels[name] === others[name]);
}

/** Remembers a tail's recent entries, so that queries may overlap it without repeating any. */
export class SeenEntries {
  private readonly seen = new Map<string, { readonly time: bigint; streams: DataRecord[] }>();
  private pruneAt = MIN_ENTRIES_TO_PRUNE;

  /** `resumeAt` is the time from which to look for missed entries. All seen since then are known. */
  constructor(public resumeAt: bigint) {}

  /** Returns whether the entry is new. */
  add({ time, line, labels }: Entry): boolean {
    const key = `${time} ${line}`;
    const streams = this.seen.get(key)?.streams ?? [];
    // A query may add an entry's metadata to its labels, where the tail does not.
    if (streams.some((other) => contains(labels, other) || contains(other, labels))) return false;
    this.seen.set(key, { time, streams: [...streams, labels] });
    // An entry that is dated in the future says nothing of how far the tail has got.
    const from = time - OVERLAP_NS;
    if (from > this.resumeAt && from <= toNanoseconds(Date.now()) - OVERLAP_NS / 2n)
      this.resumeAt = from;
    return true;
  }

  prune(): void {
    if (this.seen.size < this.pruneAt) return;
    for (const [key, { time }] of this.seen) if (time < this.resumeAt) this.seen.delete(key);
    this.pruneAt = Math.max(MIN_ENTRIES_TO_PRUNE, 2 * this.seen.size);
  }
}
