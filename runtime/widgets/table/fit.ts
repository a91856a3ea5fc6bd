import { distribute } from '../../layout/sizes.ts';
import { clamp } from '../../screen/rect.ts';

/** What a column asks of the table's width. */
export interface Claim {
  readonly natural: number;
  /** The least that it is worth showing in. */
  readonly least: number;
  /** Its part of any spare room. */
  readonly share: number;
}

export interface Slot {
  readonly column: number;
  readonly x: number;
  readonly width: number;
}

export const GAP = 2;
const WIDEST_GAP = 4;
/** Text is cut down to this before a column is hidden. */
const LEAST_TEXT = 10;

export function claimOf(
  natural: number,
  isNumeric: boolean,
  size: string | number | undefined,
  room: number,
): Claim {
  const least = isNumeric ? natural : Math.min(natural, LEAST_TEXT);
  if (size === undefined || size === 'auto') return { natural, least, share: 0 };
  const amount = Number.parseFloat(String(size));
  if (String(size).endsWith('fr')) return { natural, least, share: Math.min(amount, 1e6) };
  const cells = Math.floor(String(size).endsWith('%') ? (room * amount) / 100 : amount);
  return { natural: cells, least: cells, share: 0 };
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** How many of the claims fit side by side. One always does, if need be cut. */
function countFitting(claims: readonly Claim[], room: number, gap: number): number {
  let used = -gap;
  const over = claims.findIndex(({ least }) => {
    used += gap + least;
    return used > room;
  });
  return over < 0 ? claims.length : Math.max(1, over);
}

/** The furthest right that the table scrolls: the first column from which all the rest fit. */
export function lastStart(claims: readonly Claim[], room: number): number {
  return claims.length - countFitting(claims.toReversed(), room, 1);
}

/** Lowers one ceiling over all the columns until they fit, so that the widest gives way first. */
function narrowed(claims: readonly Claim[], room: number): number[] {
  const under = (ceiling: number): number[] =>
    claims.map(({ least, natural }) => Math.min(room, clamp(ceiling, least, natural)));
  let low = 0;
  for (let high = room; low < high; ) {
    const middle = Math.ceil((low + high) / 2);
    if (sum(under(middle)) <= room) low = middle;
    else high = middle - 1;
  }
  const widths = under(low);
  let spare = room - sum(widths);
  return under(low + 1).map((wider, index) => {
    const width = widths[index] ?? 0;
    return wider > width && spare-- > 0 ? wider : width;
  });
}

/** Places the columns that fit in `room`, from `first` on. */
export function fitColumns(all: readonly Claim[], room: number, first: number): Slot[] {
  const count = countFitting(all.slice(first), room, 1);
  const claims = all.slice(first, first + count);
  const gaps = Math.max(1, count - 1);
  const shares = sum(claims.map(({ share }) => share));
  const spareOver = (key: 'natural' | 'least'): number =>
    Math.floor((room - sum(claims.map((claim) => claim[key]))) / gaps);
  const roomy = shares > 0 ? GAP : clamp(spareOver('natural'), GAP, WIDEST_GAP);
  const gap = spareOver('least') >= GAP ? roomy : 1;

  const inner = room - gap * (count - 1);
  const widths = narrowed(claims, inner);
  const spare = inner - sum(widths);
  const extras =
    shares > 0
      ? distribute(
          claims.map(({ share }) => ({ size: `${share}fr` })),
          spare,
        )
      : [];
  let x = 0;
  return widths.map((own, index) => {
    const slot = { column: first + index, x, width: own + (extras[index] ?? 0) };
    x += slot.width + gap;
    return slot;
  });
}
