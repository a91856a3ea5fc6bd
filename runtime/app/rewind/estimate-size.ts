import { isRecord } from '../../formats/record.ts';
import { computeDelta, type Delta } from './delta.ts';

const MEASURED_ITEMS = 6;
const MAX_DEPTH = 8;
/**
 * A record's strings are slices that keep its whole line in memory. This factor was measured on
 * logs.
 */
const RECORD_OVERHEAD = 1.25;

/** Estimates a value's heap size in bytes. A long list or map is extrapolated from a few members. */
export function estimateSize(value: unknown, depth = 0): number {
  if (typeof value === 'string') return 24 + value.length;
  if (typeof value !== 'object' || value === null) return typeof value === 'number' ? 16 : 0;
  if (depth > MAX_DEPTH) return 1024;
  const members: readonly unknown[] = Array.isArray(value) ? value : Object.values(value);
  // A record's fields differ too much to judge one by another.
  const count = Math.min(
    members.length,
    Array.isArray(value) ? MEASURED_ITEMS : 8 * MEASURED_ITEMS,
  );
  let measured = 0;
  for (let at = 0; at < count; at++)
    measured += estimateSize(members[Math.floor((at * members.length) / count)], depth + 1);
  return 32 + members.length * (8 + measured / Math.max(1, count));
}

/** A record that is an object stands in a list only once, so its place is enough to go by. */
function findOverlap(value: readonly unknown[], next: unknown): Omit<Delta, 'add'> | undefined {
  if (!Array.isArray(next) || !isRecord(next[0])) return computeDelta(value, next);
  const drop = value.indexOf(next[0]);
  const keep = value.length - drop;
  const isShared = drop >= 0 && next[keep - 1] === value.at(-1);
  return isShared ? { drop, keep } : computeDelta(value, next);
}

/** Estimates the size of a stream's value, without the records that it shares with the next value. */
export function estimateUnsharedSize(value: unknown, next: unknown): number {
  if (!Array.isArray(value)) return estimateSize(value);
  const { drop = value.length, keep = 0 } = findOverlap(value, next) ?? {};
  const gone = estimateSize(value.slice(0, drop)) + estimateSize(value.slice(drop + keep));
  return 8 * keep + RECORD_OVERHEAD * gone;
}
