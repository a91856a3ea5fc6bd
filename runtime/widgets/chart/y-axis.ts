/** Chooses a chart's y axis: linear or logarithmic, of values or of shares. */
import { formatFor } from '../parts/data/read-numbers.ts';
import type { Memo } from '../parts/memo.ts';
import type { NumberFormat } from '../parts/number-format.ts';
import { logAxis, toLog } from '../parts/plot/log-scale.ts';
import {
  alignZero,
  applyBounds,
  type Bounds,
  isEmptyExtent,
  type Scale,
} from '../parts/plot/scale.ts';
import { type Axis, labelTicks, verticalAxis } from '../parts/plot/ticks.ts';
import type { ChartData, Trace } from './data.ts';
import type { AxisOptions } from './series-options.ts';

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

/** The format that all the series on an axis share, or else that of the axis' own options. */
function axisFormat({ traces, unit }: ChartData, options: AxisOptions): NumberFormat {
  if (options.stack === 'percent') return { unit: '%' };
  const first = traces[0]?.numbers?.axisFormat;
  if (!first) return formatFor(options, unit);
  const isShared = (key: 'unit' | 'format'): boolean =>
    traces.every(({ numbers }) => numbers?.axisFormat[key] === first[key]);
  return {
    ...first,
    unit: isShared('unit') ? first.unit : options.unit,
    format: isShared('format') ? first.format : options.format,
  };
}

/** Gives the labels on each side of zero the sign of the values drawn there, unless both are. */
function withTrueSigns(axis: Axis, traces: readonly Trace[], format: NumberFormat): Axis {
  const mirrored = traces.filter(({ isMirrored }) => isMirrored);
  const upright = traces.filter(({ isMirrored }) => !isMirrored);
  const goesUp = ({ extent }: Trace): boolean => extent.max > 0;
  const flipsBelow = !upright.some(({ extent }) => extent.min < 0);
  const flipsAbove = mirrored.some(goesUp) && !upright.some(goesUp);
  const values = axis.ticks.map(({ value }) =>
    value !== 0 && (value < 0 ? flipsBelow : flipsAbove) ? -value : value,
  );
  const labelled = labelTicks(values, format);
  const ticks = axis.ticks.map((tick, at) => ({ ...tick, label: labelled[at]?.label ?? [] }));
  return { ...axis, ticks };
}

/** `data` holds the series on this axis alone. */
export function yAxis(
  data: ChartData,
  extent: Scale,
  options: AxisOptions,
  rows: number,
  memo: Memo<Axis>,
): Axis {
  const { traces } = data;
  const format = axisFormat(data, options);
  const isFilled = traces.some(({ kind }) => kind === 'area' || kind === 'bar');
  const isLog = options.scale === 'log';
  const bounds = isLog ? logBounds(options) : options;
  const scale = isLog ? logScale(extent, bounds, isFilled) : applyBounds(extent, bounds);
  const { min, max } = bounds;
  const inputs = [scale.min, scale.max, min, max, isLog, rows, format.unit, format.format];
  const plain = memo.get(inputs, () =>
    (isLog ? logAxis : verticalAxis)(scale, { min, max }, rows, format),
  );
  const isMirrored = !isLog && traces.some((trace) => trace.isMirrored);
  const axis = isMirrored ? withTrueSigns(plain, traces, format) : plain;
  return traces.some(({ isSolid }) => isSolid) ? { ...axis, ...alignZero(axis, rows) } : axis;
}
