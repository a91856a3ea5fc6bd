/** Turns a chart's values into the positions that are drawn, by `smooth`, `stack`, `scale` and the like. */
import type { Points } from '../parts/data/align-series.ts';
import { joinGaps } from '../parts/plot/join-gaps.ts';
import { toLog } from '../parts/plot/log-scale.ts';
import { smoothValues } from '../parts/plot/smooth.ts';
import { createStack, type Fill, sharedXs, stackEdges } from '../parts/plot/stack.ts';
import type { ChartData, Options, Trace } from './data.ts';
import { drawnExtent } from './range.ts';
import { type AxisOptions, axisOptions } from './series-options.ts';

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
export function positionOf({ scale }: AxisOptions): (value: number) => number {
  return scale === 'log' ? toLog : (value) => value;
}

/** A group that lacks a row at a shared x has nothing there. Other series are only sampled apart. */
function fillFor(
  { axis }: ChartData,
  traces: readonly Trace[],
  xs: Float64Array,
  options: Options,
): Fill {
  if (axis === 'history') return 'hold';
  if (axis === 'label' || traces[0]?.kind === 'bar') return 'none';
  if (traces.every((trace) => (trace.joinGaps ?? options['join-gaps']) === true))
    return 'interpolate';
  const longest = Math.max(...traces.map(({ points }) => points.xs.length));
  const areGroups = traces.every(({ group }) => group !== undefined);
  return areGroups && xs.length <= longest * MAX_SHARED_X_RATIO ? 'none' : 'interpolate';
}

type Step = Omit<Shape, 'extent'>;

/** Series stack with those of their kind, axis and direction, so that a line can run over bars. */
function stackKey({ isStacked, kind, isRight, isMirrored }: Trace): string | undefined {
  return isStacked ? `${kind} ${Boolean(isRight)} ${Boolean(isMirrored)}` : undefined;
}

function stackSteps(data: ChartData, steps: readonly Step[], options: Options): Step[] {
  const stacked = [...steps];
  const keys = data.traces.map(stackKey);
  for (const key of new Set(keys.flatMap((each) => each ?? []))) {
    const indexes = keys.flatMap((each, index) => (each === key ? index : []));
    const all = indexes.flatMap((index) => steps[index]?.points ?? []);
    const xs = sharedXs(all);
    const traces = indexes.flatMap((index) => data.traces[index] ?? []);
    const { kind, isRight } = traces[0] ?? {};
    const isPercent = axisOptions(options, isRight).stack === 'percent';
    const stack = createStack(all, xs, fillFor(data, traces, xs, options), isPercent);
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

function mapYs({ xs, ys }: Points, change: (value: number) => number): Points {
  return { xs, ys: ys.map(change) };
}

function isOnLogScale(trace: Trace | undefined, options: Options): boolean {
  return axisOptions(options, trace?.isRight).scale === 'log';
}

/** A series before it is stacked: joined, smoothed, in the unit of its axis, and mirrored. */
function unstackedStep(trace: Trace, options: Options, showsRaw: boolean): Step {
  const isLog = isOnLogScale(trace, options);
  const isLine = trace.kind === 'line' || trace.kind === 'area';
  const limit = isLine && (trace.joinGaps ?? options['join-gaps']);
  const joined = limit ? joinGaps(trace.points, limit === true ? Infinity : limit) : trace.points;
  const points = isLog ? mapYs(joined, (value) => (value > 0 ? value : Number.NaN)) : joined;
  const factor = (trace.numbers?.factor ?? 1) * (trace.isMirrored && !isLog ? -1 : 1);
  const placed = (values: Points): Points =>
    factor === 1 ? values : mapYs(values, (value) => value * factor);
  if (!options.smooth || !isLine) return { points: placed(points) };
  const smoothed = { xs: points.xs, ys: smoothValues(points.ys, options.smooth) };
  const raw = showsRaw && trace.kind === 'line' ? placed(points) : undefined;
  return { points: placed(smoothed), smoothed, raw };
}

export function traceShapes(data: ChartData, options: Options, canShowRaw: boolean): Shape[] {
  const { traces } = data;
  const { smooth, stack, scale } = options;
  if (!smooth && !stack && scale !== 'log' && !options['join-gaps'] && !traces[0]?.numbers)
    return traces.map(({ points, extent }) => ({ points, extent }));

  const showsRaw = canShowRaw && traces.length <= MAX_RAW_LINES;
  const steps = traces.map((trace) => unstackedStep(trace, options, showsRaw));
  return stackSteps(data, steps, options).map((step, index) => {
    const isLog = isOnLogScale(traces[index], options);
    const points = isLog ? mapYs(step.points, toLog) : step.points;
    const raw = step.raw && isLog ? mapYs(step.raw, toLog) : step.raw;
    return { ...step, points, raw, extent: drawnExtent({ points, raw }) };
  });
}

/** Says what a log scale cannot show. */
export function logWarning({ traces }: ChartData, options: Options): string | undefined {
  if (options.scale !== 'log' && options['right-axis']?.scale !== 'log') return undefined;
  const onLogScale = traces.filter((trace) => isOnLogScale(trace, options));
  if (onLogScale.some(({ extent }) => extent.min <= 0))
    return 'values of zero or less are gaps on a log scale';
  if (onLogScale.some(({ isMirrored }) => isMirrored))
    return 'mirror is ignored: a log scale has no zero to mirror about';
  const bound = (['min', 'max'] as const).find((end) =>
    onLogScale.some(({ isRight }) => (axisOptions(options, isRight)[end] ?? 1) <= 0),
  );
  return bound && `${bound} is ignored: a log scale needs one above zero`;
}
