/** Successive values of a stream mostly overlap, so a recording stores only the difference. */
import { withRows } from '../../formats/table.ts';

export interface Delta {
  /**
   * How many items (or lines of text) to drop from the front of the previous value, and then to
   * keep.
   */
  readonly drop: number;
  readonly keep: number;
  /** The new items. If the new value is a table, these carry its columns. */
  readonly add: readonly unknown[];
}

const MAX_ATTEMPTS = 16;

function itemsOf(value: unknown): readonly unknown[] | undefined {
  if (typeof value === 'string') return value.split('\n');
  return Array.isArray(value) ? value : undefined;
}

/** Returns undefined if the two values have too little in common. */
export function computeDelta(before: unknown, after: unknown): Delta | undefined {
  const [old, next] = [itemsOf(before), itemsOf(after)];
  if (!old || !next || typeof before !== typeof after) return undefined;
  let drop = old.indexOf(next[0]);
  for (let tries = 0; drop >= 0 && tries < MAX_ATTEMPTS; tries++) {
    let keep = 0;
    while (keep < next.length && drop + keep < old.length && old[drop + keep] === next[keep])
      keep++;
    // The last record may have been replaced by a longer one.
    if (drop + keep >= old.length - 1)
      return { drop, keep, add: withRows(after, next.slice(keep)) };
    drop = old.indexOf(next[0], drop + 1);
  }
  return undefined;
}

export function applyDelta(before: unknown, { drop, keep, add }: Delta): unknown {
  const items = (itemsOf(before) ?? []).slice(drop, drop + keep).concat(add);
  return typeof before === 'string' ? items.join('\n') : withRows(add, items);
}
