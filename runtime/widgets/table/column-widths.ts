/** Divides a table's width among its columns. */

import { distribute } from '../../layout/sizes.ts';
import { clamp } from '../../screen/rect.ts';
import type { ColumnOptions } from './columns.ts';

/** A column's width requirements. */
export interface WidthConstraint {
  readonly natural: number;
  /** The narrowest width at which the column is still shown. */
  readonly min: number;
  /** The column's weight when spare room is shared out. */
  readonly weight: number;
  readonly priority: number;
}

export interface Slot {
  readonly column: number;
  readonly x: number;
  readonly width: number;
}

export const GAP = 2;
const MAX_GAP = 4;
/** Text columns are truncated down to this width before any column is hidden. */
export const MIN_TEXT_WIDTH = 10;

function toCells(size: string | number, room: number): number {
  const amount = Number.parseFloat(String(size));
  return Math.floor(String(size).endsWith('%') ? (room * amount) / 100 : amount);
}

/** Applies a column's options to the widths that its content needs. */
export function constraintOf(
  content: Pick<WidthConstraint, 'natural' | 'min'>,
  { size = 'auto', 'min-size': minSize, priority = 0 }: ColumnOptions,
  room: number,
): WidthConstraint {
  const isShare = String(size).endsWith('fr');
  const weight = isShare ? Math.min(Number.parseFloat(String(size)), 1e6) : 0;
  const fixed = isShare || size === 'auto' ? undefined : toCells(size, room);
  const min = minSize === undefined ? (fixed ?? content.min) : Math.max(1, toCells(minSize, room));
  return { natural: Math.max(min, fixed ?? content.natural), min, weight, priority };
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** How many columns fit side by side. At least one does, truncated if need be. */
function countFitting(constraints: readonly WidthConstraint[], room: number, gap: number): number {
  let used = -gap;
  const over = constraints.findIndex(({ min }) => {
    used += gap + min;
    return used > room;
  });
  return over < 0 ? constraints.length : Math.max(1, over);
}

/**
 * The indexes of the columns that are left when those of low priority make room, the last of equals
 * first. Those of the highest priority are always left, and scroll if need be. Undefined if none goes.
 */
export function keptColumns(
  constraints: readonly WidthConstraint[],
  room: number,
): number[] | undefined {
  if (constraints.every(({ priority }) => priority === 0)) return undefined;
  const highest = constraints.reduce((most, { priority }) => Math.max(most, priority), -Infinity);
  const candidates = [...constraints.entries()]
    .filter(([, { priority }]) => priority < highest)
    .sort(([a, first], [b, second]) => first.priority - second.priority || b - a);
  const dropped = new Set<number>();
  let needed = sum(constraints.map(({ min }) => min + 1)) - 1;
  for (const [index, { min }] of candidates) {
    if (needed <= room) break;
    dropped.add(index);
    needed -= min + 1;
  }
  if (dropped.size === 0) return undefined;
  return [...constraints.keys()].filter((index) => !dropped.has(index));
}

/** The furthest right that the table scrolls: the first column from which all the rest fit. */
export function maxFirstColumn(constraints: readonly WidthConstraint[], room: number): number {
  return constraints.length - countFitting(constraints.toReversed(), room, 1);
}

/**
 * Finds the largest width cap under which all the columns fit, so that the widest shrinks first.
 */
function shrinkToFit(constraints: readonly WidthConstraint[], room: number): number[] {
  const naturals = constraints.map(({ natural }) => natural);
  if (sum(naturals) <= room) return naturals;
  const cappedAt = (cap: number): number[] =>
    constraints.map(({ min, natural }) => Math.min(room, clamp(cap, min, natural)));
  let low = 0;
  for (let high = room; low < high; ) {
    const middle = Math.ceil((low + high) / 2);
    if (sum(cappedAt(middle)) <= room) low = middle;
    else high = middle - 1;
  }
  const widths = cappedAt(low);
  let spare = room - sum(widths);
  return cappedAt(low + 1).map((wider, index) => {
    const width = widths[index] ?? 0;
    return wider > width && spare-- > 0 ? wider : width;
  });
}

/** Places the columns that fit in `room`, from `first` on. */
export function fitColumns(all: readonly WidthConstraint[], room: number, first: number): Slot[] {
  const count = countFitting(all.slice(first), room, 1);
  const constraints = all.slice(first, first + count);
  const gaps = Math.max(1, count - 1);
  const totalWeight = sum(constraints.map(({ weight }) => weight));
  const spareOver = (key: 'natural' | 'min'): number =>
    Math.floor((room - sum(constraints.map((constraint) => constraint[key]))) / gaps);
  const preferredGap = totalWeight > 0 ? GAP : clamp(spareOver('natural'), GAP, MAX_GAP);
  const gap = spareOver('min') >= GAP ? preferredGap : 1;

  const inner = room - gap * (count - 1);
  const widths = shrinkToFit(constraints, inner);
  const spare = inner - sum(widths);
  const extras =
    totalWeight > 0
      ? distribute(
          constraints.map(({ weight }) => ({ size: `${weight}fr` })),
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
