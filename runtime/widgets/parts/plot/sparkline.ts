import type { Thresholds } from '../../../expressions/resolved-options.ts';
import type { Area } from '../../../screen/area.ts';
import type { Color } from '../../../screen/color.ts';
import { clamp } from '../../../screen/rect.ts';
import type { Theme } from '../../../theme/theme.ts';
import type { Series } from '../data/series.ts';
import { barGradientByValue } from '../shades.ts';
import { drawBar } from './block-bars.ts';
import { ColumnExtents, spreadValues } from './downsample.ts';
import {
  applyBounds,
  type Bounds,
  clampFinite,
  extentOf,
  halfSpan,
  normalize,
  type Scale,
  withZeroIfNear,
} from './scale.ts';

export interface SparklineOptions extends Bounds {
  readonly color: Color;
  readonly thresholds?: Thresholds;
}

const columns = new ColumnExtents();

/** Flat data is drawn half high, and data far from zero keeps some height under its lowest value. */
function sparklineScale(extent: Scale, bounds: Bounds): Scale {
  const { min, max } = withZeroIfNear(extent);
  const isFlat = extent.min === extent.max;
  const floor = min > 0 ? Math.max(0, min - halfSpan(extent) / 2) : min;
  const wide = {
    min: isFlat ? clampFinite(min * 2) : floor,
    max: isFlat ? clampFinite(max * 2) : max,
  };
  return applyBounds(wide, bounds);
}

/** Draws a sparkline. A history gets a column a sample, newest on the right; a list fills the width. */
export function drawSparkline(
  area: Area,
  series: Series,
  options: SparklineOptions,
  theme: Theme,
): void {
  const { width, height } = area;
  if (width === 0 || height === 0) return;
  const values = series.times ? series.values.subarray(-width) : series.values;
  columns.reset(series.times ? values.length : width);
  spreadValues(columns, values);

  const start = width - columns.count;
  area.text(0, height - 1, '▁'.repeat(start), theme.ink.border);
  const scale = sparklineScale(extentOf(values), options);
  const shading = barGradientByValue(options.color, options.thresholds, theme, height);
  let middle = 0;
  for (const high of columns.high) if (high > -Infinity) middle += high / columns.count;
  for (let column = 0; column < columns.count; column++) {
    const [low = 0, high = 0] = [columns.low[column], columns.high[column]];
    if (low > high) continue;
    // A column shows one value, so of a spike and a dip it keeps the one that stands out more.
    const value = middle - low > Math.abs(high - middle) * 2 + halfSpan(scale) ? low : high;
    const length = clamp(normalize(scale, value) * height, 1 / 8, height);
    drawBar(area, start + column, height - 1, 'up', length, shading(value));
  }
}
