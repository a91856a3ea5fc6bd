/** Stacked bars. blessed-contrib fills whole cells, so it renders them eight times as long. */

import type { Area } from '../../../screen/area.ts';
import type { Color } from '../../../screen/color.ts';
import { drawBar } from '../plot/block-bars.ts';
import { clampFinite } from '../plot/scale.ts';
import { solid } from '../shades.ts';
import { type BarData, valueOfBar } from './data.ts';

export const STEPS_PER_CELL = 8;

export interface Stack {
  /** A gap is NaN. */
  readonly values: readonly number[];
  /** Null if all are gaps. */
  readonly total: number | null;
}

export function stackAt(data: BarData, group: number): Stack {
  const values = data.points.map((_, member) => valueOfBar(data, group, member));
  const known = values.filter((value) => !Number.isNaN(value));
  return {
    values,
    total: known.length > 0 ? known.reduce((sum, value) => clampFinite(sum + value)) : null,
  };
}

/** Each value as a fraction of `max`, cut off where their sum passes it. */
export function stackFractions({ values }: Stack, max: number): number[] {
  let remaining = 1;
  return values.map((value) => {
    const fraction = value > 0 && max > 0 ? Math.min(remaining, value / max) : 0;
    remaining -= fraction;
    return fraction;
  });
}

/** Draws a bar across a row or up a column, from the colour of each eighth of a cell along it. */
export function drawStack(
  area: Area,
  direction: 'right' | 'up',
  colorAt: (eighth: number) => Color | undefined,
  fillAt: (eighth: number) => string | undefined,
): void {
  const [length, thickness] =
    direction === 'up' ? [area.height, area.width] : [area.width, area.height];
  for (let cell = 0; cell < length; cell++) {
    const colors = Array.from({ length: STEPS_PER_CELL }, (_, eighth) =>
      colorAt(cell * STEPS_PER_CELL + eighth),
    );
    const [fg] = colors;
    if (fg === undefined) return;
    // A cell has two colours. Where the bar ends in it, its length matters more than a second one.
    const end = colors.indexOf(undefined);
    const filled = end >= 0 ? end : colors.lastIndexOf(fg) + 1;
    // A pattern takes a whole cell, which goes to the series in its middle.
    const middle = cell * STEPS_PER_CELL + ((end < 0 ? STEPS_PER_CELL : end) >> 1);
    const fill = fillAt(middle);
    if (fill && cell > 0 && end >= 0 && end < STEPS_PER_CELL / 2) return;
    const plain = filled === STEPS_PER_CELL ? solid({ fg }) : { fg, bg: colors.at(-1) };
    const style = fill ? { fg: colorAt(middle), fill } : plain;
    for (let side = 0; side < thickness; side++) {
      const [x, y] = direction === 'up' ? [side, length - 1 - cell] : [cell, side];
      drawBar(area, x, y, direction, fill && end < 0 ? 1 : filled / STEPS_PER_CELL, () => style);
    }
  }
}
