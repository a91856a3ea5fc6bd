import { clamp } from '../screen/rect.ts';

/** `10` cells, `30%`, `2fr` or `auto`. */
export type Length = string | number;

export interface Track {
  readonly size: Length;
  readonly min?: Length;
  readonly max?: Length;
  /**
   * Measures the content, in cells. Called only for `auto`, which acts as `1fr` if this returns
   * nothing.
   */
  readonly content?: () => number | undefined;
}

interface SizedTrack {
  size: number;
  readonly min: number;
  readonly max: number;
  readonly weight: number;
  readonly isFixed: boolean;
}

/** Keeps the sums finite and exact, however many digits a size has. */
const MAX_LENGTH = 1e6;

function toCells(length: Length, room: number): number {
  const amount = Math.min(MAX_LENGTH, Number.parseFloat(String(length)) || 0);
  return String(length).endsWith('%') ? (room * amount) / 100 : amount;
}

/** Returns a track's minimum and maximum size in cells. */
export function boundsOf(track: Track, room: number): [min: number, max: number] {
  const min = track.min === undefined ? 0 : toCells(track.min, room);
  return [min, Math.max(min, track.max === undefined ? Infinity : toCells(track.max, room))];
}

function sizeTrack(track: Track, room: number): SizedTrack {
  const [min, max] = boundsOf(track, room);
  const size = track.size === 'auto' ? (track.content?.() ?? '1fr') : track.size;
  if (String(size).endsWith('fr')) {
    return { size: min, min, max, weight: toCells(size, room), isFixed: false };
  }
  const isFixed = track.size !== 'auto' && !String(size).endsWith('%');
  return { size: clamp(toCells(size, room), min, max), min, max, weight: 0, isFixed };
}

function total(tracks: readonly SizedTrack[], of: (track: SizedTrack) => number): number {
  return tracks.reduce((sum, next) => sum + of(next), 0);
}

/**
 * Divides `room` by weight. As in flexbox, tracks that hit a bound are frozen and the rest share
 * again.
 */
function grow(tracks: readonly SizedTrack[], room: number): void {
  let flexible = tracks;
  let left = room;
  while (flexible.length > 0) {
    const unit = left / total(flexible, ({ weight }) => weight);
    for (const next of flexible) next.size = clamp(next.weight * unit, next.min, next.max);
    const excess = total(flexible, ({ size }) => size) - left;
    const isFrozen = ({ size, weight }: SizedTrack): boolean =>
      excess > 0 ? size > weight * unit : size < weight * unit;
    const frozen = flexible.filter(isFrozen);
    if (Math.abs(excess) < 1e-9 || frozen.length === 0) return;
    left -= total(frozen, ({ size }) => size);
    flexible = flexible.filter((next) => !isFrozen(next));
  }
}

function shrink(tracks: readonly SizedTrack[], excess: number): void {
  const slack = total(tracks, ({ size, min }) => size - min);
  if (slack <= 0) return;
  for (const next of tracks) next.size -= (next.size - next.min) * Math.min(1, excess / slack);
}

/**
 * Returns integer sizes that add up to at most `room`, and to exactly that if any `fr` can grow.
 * When space is short, `fr` shrinks first, then `%` and `auto`, and then the last tracks are cut.
 */
export function distribute(tracks: readonly Track[], room: number): number[] {
  const sized = tracks.map((track) => sizeTrack(track, room));
  const growing = sized.filter(({ weight }) => weight > 0);
  const excess = total(sized, ({ size }) => size) - room;
  if (excess > 0) {
    const shrinkable = sized.filter(({ isFixed }) => !isFixed);
    shrink(shrinkable, excess);
  } else {
    grow(growing, total(growing, ({ size }) => size) - excess);
  }
  // Rounding the edges, not the sizes, is what keeps the sum exact.
  let exactEdge = 0;
  let edge = 0;
  return sized.map(({ size }) => {
    exactEdge += size;
    const start = edge;
    edge = Math.min(room, Math.round(exactEdge + 1e-7));
    return edge - start;
  });
}
