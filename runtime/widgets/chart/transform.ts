/** Turns a chart's values into the positions that are drawn, by `smooth`, `stack` and `scale`. */
import type { Points } from '../parts/data/align-series.ts';
import { toLog } from '../parts/plot/log-scale.ts';
import { smoothValues } from '../parts/plot/smooth.ts';
import { createStack, type Fill, sharedXs, stackEdges } from '../parts/plot/stack.ts';
import type { ChartData, Options, Trace } from './data.ts';
import { drawnExtent } from './range.ts';

/** What takes the place of a trace's own values on the plot. */
export type Shape = Pick<Trace, 'points' | 'extent' | 'raw' | 'stack'> & {
  /** The moving average, as values and not as positions. */
  readonly smoothed?: Points;
};

/** With more series than this, their raw lines would only hide the smoothed ones. */
const MAX_RAW_LINES = 6;
/** Groups that together have few more xs than the longest of them are taken to share their xs. */
const MAX_SHARED_X_RATIO = 1.5;

/** Returns the function that gives a value's position on the y axis. */
export function positionOf({ scale }: Options): (value: number) => number {
  return scale === 'log' ? toLog : (value) => value;
}

/** A group that lacks a row at a shared x has nothing there. Other series are only sampled apart. */
function fillFor({ axis }: ChartData, traces: readonly Trace[], xs: Float64Array): Fill {
  if (axis === 'history') return 'hold';
  if (axis === 'label' || traces[0]?.kind === 'bar') return 'none';
  const longest = Math.max(...traces.map(({ points }) => points.xs.length));
  const areGroups = traces.every(({ group }) => group !== undefined);
  return areGroups && xs.length <= longest * MAX_SHARED_X_RATIO ? 'none' : 'interpolate';
}

type Step = Omit<Shape, 'extent'>;

/** Stacks the series of each kind apart, so that a line can run over stacked bars. */
function stackByKind(data: ChartData, steps: readonly Step[], isPercent: boolean): Step[] {
  const stacked = [...steps];
  for (const kind of new Set(data.traces.map((trace) => trace.kind))) {
    const indexes = data.traces.flatMap((trace, index) => (trace.kind === kind ? index : []));
    const all = indexes.flatMap((index) => steps[index]?.points ?? []);
    const xs = sharedXs(all);
    const traces = data.traces.filter((trace) => trace.kind === kind);
    const stack = createStack(all, xs, fillFor(data, traces, xs), isPercent);
    const edges = stackEdges(stack);
    for (const [position, index] of indexes.entries()) {
      const points = { xs, ys: edges[position] ?? xs };
      const isFilled = kind === 'area' || kind === 'bar';
      stacked[index] = {
        points,
        smoothed: steps[index]?.smoothed,
        stack: isFilled ? stack : undefined,
      };
    }
  }
  return stacked;
}

export function traceShapes(data: ChartData, options: Options, canShowRaw: boolean): Shape[] {
  const { smooth, stack, scale } = options;
  if (!smooth && !stack && scale !== 'log')
    return data.traces.map(({ points, extent }) => ({ points, extent }));
  const onLogScale = (points: Points, change: (value: number) => number): Points =>
    scale === 'log' ? { xs: points.xs, ys: points.ys.map(change) } : points;

  const showsRaw = canShowRaw && data.traces.length <= MAX_RAW_LINES;
  const steps = data.traces.map((trace): Step => {
    const points = onLogScale(trace.points, (value) => (value > 0 ? value : Number.NaN));
    if (!smooth || trace.kind === 'bar' || trace.kind === 'scatter') return { points };
    const smoothed = { xs: points.xs, ys: smoothValues(points.ys, smooth) };
    const raw = showsRaw && trace.kind === 'line' ? points : undefined;
    return { points: smoothed, smoothed, raw };
  });
  return (stack ? stackByKind(data, steps, stack === 'percent') : steps).map((step) => {
    const points = onLogScale(step.points, toLog);
    const raw = step.raw && onLogScale(step.raw, toLog);
    return { ...step, points, raw, extent: drawnExtent({ points, raw }) };
  });
}

/** Says what a log scale cannot show. */
export function logWarning({ traces }: ChartData, options: Options): string | undefined {
  if (options.scale !== 'log') return undefined;
  if (traces.some(({ extent }) => extent.min <= 0))
    return 'values of zero or less are gaps on a log scale';
  const bound = (['min', 'max'] as const).find((end) => (options[end] ?? 1) <= 0);
  return bound && `${bound} is ignored: a log scale needs one above zero`;
}
