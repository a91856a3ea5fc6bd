/** Chooses a chart's y axis: linear or logarithmic, of values or of shares. */
import { formatFor } from '../parts/data/read-numbers.ts';
import type { Memo } from '../parts/memo.ts';
import { logAxis, toLog } from '../parts/plot/log-scale.ts';
import {
  alignZero,
  applyBounds,
  type Bounds,
  isEmptyExtent,
  type Scale,
} from '../parts/plot/scale.ts';
import { type Axis, verticalAxis } from '../parts/plot/ticks.ts';
import type { ChartData, Options } from './data.ts';

/** In decades: the room under the least value, so that its bar or area still has some height. */
const LOG_MARGIN = 0.1;

function logBounds({ min = 0, max = 0 }: Bounds): Bounds {
  const [low, high] = min > max && max > 0 ? [max, min] : [min, max];
  return { min: low > 0 ? toLog(low) : undefined, max: high > 0 ? toLog(high) : undefined };
}

/** The range of a log axis. If the data or the bounds leave it none, it spans a decade. */
function logScale(extent: Scale, bounds: Bounds, isFilled: boolean): Scale {
  const data = isEmptyExtent(extent) ? { min: toLog(1), max: toLog(1) } : extent;
  const { min = data.min - (isFilled ? LOG_MARGIN : 0), max = data.max } = bounds;
  if (max > min) return { min, max };
  if (bounds.min !== undefined) return { min, max: min + 1 };
  return bounds.max === undefined ? { min: min - 0.5, max: max + 0.5 } : { min: max - 1, max };
}

export function yAxis(
  { traces, unit }: ChartData,
  extent: Scale,
  options: Options,
  rows: number,
  memo: Memo<Axis>,
): Axis {
  const format = options.stack === 'percent' ? { unit: '%' } : formatFor(options, unit);
  const isFilled = traces.some(({ kind }) => kind === 'area' || kind === 'bar');
  const isLog = options.scale === 'log';
  const bounds = isLog ? logBounds(options) : options;
  const scale = isLog ? logScale(extent, bounds, isFilled) : applyBounds(extent, bounds);
  const { min, max } = bounds;
  const inputs = [scale.min, scale.max, min, max, isLog, rows, format.unit, format.format];
  const axis = memo.get(inputs, () =>
    (isLog ? logAxis : verticalAxis)(scale, { min, max }, rows, format),
  );
  return traces.some(({ isSolid }) => isSolid) ? { ...axis, ...alignZero(axis, rows) } : axis;
}
