import { clamp } from '../screen/rect.ts';

/** `10` cells, `30%`, `2fr` or `auto`. */
export type Length = string | number;

export interface Track {
  readonly size: Length;
  readonly min?: Length;
  readonly max?: Length;
  /** The cells that its content needs. Asked only for `auto`, which without an answer is `1fr`. */
  readonly content?: () => number | undefined;
}

interface Claim {
  size: number;
  readonly min: number;
  readonly max: number;
  readonly share: number;
  readonly isRigid: boolean;
}

/** Keeps the sums finite and exact, however many digits a size has. */
const LARGEST = 1e6;

function cells(length: Length, room: number): number {
  const amount = Math.min(LARGEST, Number.parseFloat(String(length)) || 0);
  return String(length).endsWith('%') ? (room * amount) / 100 : amount;
}

/** The least and the most cells that a track may take. */
export function boundsOf(track: Track, room: number): [min: number, max: number] {
  const min = track.min === undefined ? 0 : cells(track.min, room);
  return [min, Math.max(min, track.max === undefined ? Infinity : cells(track.max, room))];
}

function claim(track: Track, room: number): Claim {
  const [min, max] = boundsOf(track, room);
  const size = track.size === 'auto' ? (track.content?.() ?? '1fr') : track.size;
  if (String(size).endsWith('fr')) {
    return { size: min, min, max, share: cells(size, room), isRigid: false };
  }
  const isRigid = track.size !== 'auto' && !String(size).endsWith('%');
  return { size: clamp(cells(size, room), min, max), min, max, share: 0, isRigid };
}

function total(claims: readonly Claim[], of: (claim: Claim) => number): number {
  return claims.reduce((sum, next) => sum + of(next), 0);
}

/** Shares out `room`. Those that hit a bound are settled there, and the rest share again. */
function grow(claims: readonly Claim[], room: number): void {
  let open = claims;
  let left = room;
  while (open.length > 0) {
    const unit = left / total(open, ({ share }) => share);
    for (const next of open) next.size = clamp(next.share * unit, next.min, next.max);
    const excess = total(open, ({ size }) => size) - left;
    const isSettled = ({ size, share }: Claim): boolean =>
      excess > 0 ? size > share * unit : size < share * unit;
    const settled = open.filter(isSettled);
    if (Math.abs(excess) < 1e-9 || settled.length === 0) return;
    left -= total(settled, ({ size }) => size);
    open = open.filter((next) => !isSettled(next));
  }
}

function shrink(claims: readonly Claim[], excess: number): void {
  const slack = total(claims, ({ size, min }) => size - min);
  if (slack <= 0) return;
  for (const next of claims) next.size -= (next.size - next.min) * Math.min(1, excess / slack);
}

/**
 * Whole sizes that never add up to more than `room`, and to exactly that if any `fr` can grow.
 * When room is short, `fr` gives way first, then `%` and `auto`, and then the last tracks are cut.
 */
export function distribute(tracks: readonly Track[], room: number): number[] {
  const claims = tracks.map((track) => claim(track, room));
  const growing = claims.filter(({ share }) => share > 0);
  const excess = total(claims, ({ size }) => size) - room;
  if (excess > 0) {
    const yielding = claims.filter(({ isRigid }) => !isRigid);
    shrink(yielding, excess);
  } else {
    grow(growing, total(growing, ({ size }) => size) - excess);
  }
  // Rounding the edges, not the sizes, is what keeps the sum exact.
  let exactEdge = 0;
  let edge = 0;
  return claims.map(({ size }) => {
    exactEdge += size;
    const start = edge;
    edge = Math.min(room, Math.round(exactEdge + 1e-7));
    return edge - start;
  });
}
