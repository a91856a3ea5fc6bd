/** Reads a canvas' shapes from its data. */
import { joinWithOr } from '../../../schema/shape.ts';
import { DataError } from '../../formats/data-error.ts';
import { type Decimal, toNumber } from '../../formats/number.ts';
import { field, isRecord } from '../../formats/record.ts';
import { shortLine } from '../../formats/short-text.ts';
import type { Color } from '../../screen/color.ts';
import type { Line } from '../../screen/line.ts';
import type { Theme } from '../../theme/theme.ts';
import { parseOutputItems } from '../parts/data/command-output.ts';
import { itemColor } from '../parts/data/items.ts';
import { isText } from '../parts/data/read-numbers.ts';
import { applyBounds, clampFinite, NO_EXTENT, type Scale, union } from '../parts/plot/scale.ts';

/** A coordinate that the data lacks is NaN. */
export type Point = readonly [x: number, y: number];

export interface Shape {
  readonly kind: (typeof KINDS)[number];
  /** For a rectangle or a circle, two opposite corners of its bounding box. */
  readonly points: readonly Point[];
  readonly color?: Color;
  readonly isFilled?: boolean;
  readonly text?: Line;
}

const KINDS = ['points', 'line', 'rectangle', 'circle', 'label'] as const;

const SYNTAX: Readonly<Record<Shape['kind'], string>> = {
  points: 'points: [[x, y], …]',
  line: 'line: [[x, y], …]',
  rectangle: 'rectangle: [x, y, width, height]',
  circle: 'circle: [x, y, radius]',
  label: 'label: TEXT, at: [x, y]',
};

function isPoint(item: unknown): boolean {
  if (Array.isArray(item)) return item.length === 2;
  return isRecord(item) && 'x' in item && 'y' in item;
}

function readPoints(item: unknown, kind: Shape['kind'], decimal?: Decimal): Point[] | undefined {
  const read = (value: unknown): number => toNumber(value, decimal) ?? Number.NaN;
  const point = (each: unknown): Point =>
    Array.isArray(each)
      ? [read(each[0]), read(each[1])]
      : [read(field(each, 'x')), read(field(each, 'y'))];
  if (kind === 'label') {
    const at = field(item, 'at') ?? item;
    return isPoint(at) ? [point(at)] : undefined;
  }
  const given = field(item, kind) ?? [item];
  if (!Array.isArray(given)) return undefined;
  if (kind === 'points' || kind === 'line')
    return given.every(isPoint) ? given.map(point) : undefined;

  if (given.length !== (kind === 'circle' ? 3 : 4)) return undefined;
  const [x = 0, y = 0, across = 0, up = across] = given.map(read);
  const from: Point = kind === 'circle' ? [clampFinite(x - across), clampFinite(y - up)] : [x, y];
  return [from, [clampFinite(x + across), clampFinite(y + up)]];
}

export function readShapes(data: unknown, theme: Theme, decimal?: Decimal): Shape[] {
  const items = isText(data) ? parseOutputItems(data) : [data ?? []].flat();
  return items.flatMap((item, index): Shape[] => {
    if (item === null) return [];
    const named = isRecord(item) ? KINDS.find((name) => field(item, name) !== null) : undefined;
    const kind = named ?? (isPoint(item) ? 'points' : undefined);
    if (!kind) throw new DataError(`shape ${index + 1} needs ${joinWithOr(KINDS)}`);
    const points = readPoints(item, kind, decimal);
    if (!points) throw new DataError(`shape ${index + 1} should read {${SYNTAX[kind]}}`);
    const text = kind === 'label' ? shortLine(field(item, 'label')) : undefined;
    return [
      { kind, points, text, color: itemColor(item, theme), isFilled: field(item, 'fill') === true },
    ];
  });
}

/** The range of x (axis 0) or y (axis 1) that contains every shape. */
export function extentAlong(shapes: readonly Shape[], axis: 0 | 1): Scale {
  let extent = NO_EXTENT;
  for (const { points } of shapes) {
    for (const { [axis]: at } of points) {
      if (!Number.isNaN(at)) extent = union(extent, { min: at, max: at });
    }
  }
  const { min, max } = extent;
  return applyBounds(min === max ? { min: min - 1, max: max + 1 } : extent, {});
}
