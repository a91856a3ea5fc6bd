import { clamp, type Rect, type Sides, type Size } from '../screen/rect.ts';
import { boundsOf, distribute, type Length, type Track } from './sizes.ts';

export type Justify = 'start' | 'center' | 'end' | `space-${'between' | 'around' | 'evenly'}`;
export type Align = 'stretch' | 'start' | 'center' | 'end';

export interface Spacing {
  readonly gap: number;
  readonly justify: Justify;
  readonly align: Align;
}

/** A child, as its container sees it. */
export interface Box {
  readonly size: Length;
  readonly min?: Length;
  readonly max?: Length;
  readonly at?: readonly number[];
  /** Whether the box contains inputs, which a form must not shrink. */
  readonly hasFields?: boolean;
  /** Whether a border runs along the given side: the box's own, or a descendant's. */
  hasBorder?(side: keyof Sides<boolean>): boolean;
  /**
   * Returns the size that the content needs within `room`, omitting an axis that it simply fills.
   */
  measure(room: Size): Partial<Size>;
}

export interface Extent {
  readonly start: number;
  readonly size: number;
}

/** The fraction of the free space that lies before track `index` of `count`. */
const FREE_SPACE_BEFORE: Record<Justify, (index: number, count: number) => number> = {
  start: () => 0,
  center: () => 0.5,
  end: () => 1,
  'space-between': (index, count) => (count > 1 ? index / (count - 1) : 0),
  'space-around': (index, count) => (index + 0.5) / count,
  'space-evenly': (index, count) => (index + 1) / (count + 1),
};

/** Sizes and positions tracks along one axis. */
export function layoutTracks(
  tracks: readonly Track[],
  room: number,
  { gap: wanted, justify }: Pick<Spacing, 'gap' | 'justify'>,
): Extent[] {
  const gaps = Math.max(0, tracks.length - 1);
  // Gaps narrow before they would leave a track without a cell.
  const gap = gaps === 0 ? 0 : Math.max(0, Math.min(wanted, Math.floor((room - gaps - 1) / gaps)));
  const sizes = distribute(tracks, room - gap * gaps);
  const free = sizes.reduce((left, size) => left - size, room - gap * gaps);
  let used = 0;
  return sizes.map((size, index) => {
    const start = used + Math.floor(free * FREE_SPACE_BEFORE[justify](index, sizes.length) + 1e-7);
    used += size + gap;
    return { start, size };
  });
}

/** Aligns content on the cross axis. */
export function alignIn(room: number, align: Align, content: () => number | undefined): Extent {
  if (align === 'stretch') return { start: 0, size: room };
  const size = Math.min(room, content() ?? room);
  return { start: Math.floor((room - size) * FREE_SPACE_BEFORE[align](0, 1)), size };
}

export type Axis = 'width' | 'height';

function crossAxis(direction: Axis): Axis {
  return direction === 'width' ? 'height' : 'width';
}

function mainExtents(boxes: readonly Box[], room: Size, along: Axis, spacing: Spacing): Extent[] {
  const tracks = boxes.map((box) => ({ ...box, content: () => box.measure(room)[along] }));
  return layoutTracks(tracks, room[along], spacing);
}

/** Lays out a row (along the width) or a column (along the height). */
export function layoutStack(
  boxes: readonly Box[],
  room: Size,
  along: Axis,
  spacing: Spacing,
): Rect[] {
  const across = crossAxis(along);
  return mainExtents(boxes, room, along, spacing).map((main, index) => {
    const content = (): number | undefined =>
      boxes[index]?.measure({ ...room, [along]: main.size })[across];
    const cross = alignIn(room[across], spacing.align, content);
    const [x, y] = along === 'width' ? [main, cross] : [cross, main];
    return { x: x.start, y: y.start, width: x.size, height: y.size };
  });
}

/** Returns the size that a row or column needs, so that it can itself be `auto`. */
export function measureStack(
  boxes: readonly Box[],
  room: Size,
  along: Axis,
  spacing: Spacing,
): Partial<Size> {
  const across = crossAxis(along);
  const placed = mainExtents(boxes, room, along, spacing);
  let length: number | undefined = spacing.gap * Math.max(0, boxes.length - 1);
  let breadth: number | undefined;
  for (const [index, box] of boxes.entries()) {
    const size = placed[index]?.size ?? 0;
    const needs = box.measure({ ...room, [along]: size });
    const wanted = /^\d+$/.test(String(box.size)) ? Number(box.size) : needs[along];
    const main =
      wanted === undefined ? wanted : Math.ceil(clamp(wanted, ...boundsOf(box, room[along])));
    length = length === undefined || main === undefined ? undefined : length + main;
    const cross = needs[across];
    if (cross !== undefined) breadth = Math.max(breadth ?? 0, cross);
  }
  return { [along]: length, [across]: breadth };
}
