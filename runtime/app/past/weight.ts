import { deltaBetween } from './delta.ts';

const ITEMS_WEIGHED = 6;
const DEEPEST = 8;
/** A record's texts are cut from its line, and keep the rest of that alive. As measured on logs. */
const SLACK = 1.25;

/** About how many bytes of heap a value holds. A long list or map is judged by a few of its members. */
export function weightOf(value: unknown, depth = 0): number {
  if (typeof value === 'string') return 24 + value.length;
  if (typeof value !== 'object' || value === null) return typeof value === 'number' ? 16 : 0;
  if (depth > DEEPEST) return 1024;
  const members: readonly unknown[] = Array.isArray(value) ? value : Object.values(value);
  // A record's fields differ too much to judge one by another.
  const count = Math.min(members.length, Array.isArray(value) ? ITEMS_WEIGHED : 8 * ITEMS_WEIGHED);
  let sampled = 0;
  for (let at = 0; at < count; at++)
    sampled += weightOf(members[Math.floor((at * members.length) / count)], depth + 1);
  return 32 + members.length * (8 + sampled / Math.max(1, count));
}

/** The same for a stream's value, without the records that its next value still holds. */
export function weightBeyond(value: unknown, next: unknown): number {
  if (!Array.isArray(value)) return weightOf(value);
  const { drop = value.length, keep = 0 } = deltaBetween(value, next) ?? {};
  const gone = weightOf(value.slice(0, drop)) + weightOf(value.slice(drop + keep));
  return 8 * keep + SLACK * gone;
}
