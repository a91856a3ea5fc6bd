/** Draws stacked areas and bars in solid blocks. A cell takes two colours, so no gap shows between. */
import type { Area } from '../../screen/area.ts';
import { clamp } from '../../screen/rect.ts';
import type { Style } from '../../screen/style.ts';
import { firstIndexFrom } from '../parts/data/align-series.ts';
import { blockGlyph } from '../parts/plot/block-bars.ts';
import { ColumnExtents } from '../parts/plot/downsample.ts';
import { interpolate, normalize } from '../parts/plot/scale.ts';
import type { Stack } from '../parts/plot/stack.ts';
import { faded, solid } from '../parts/shades.ts';
import type { Trace } from './data.ts';
import { type MarksContext, spreadBars } from './marks.ts';
import { patternOf } from './series-numbers.ts';
import { plotOf } from './series-options.ts';

const EIGHTHS = 8;
/** The index of no layer. */
const NONE = 0xffff;
const AREA_FADE = 0.15;

interface Layer {
  readonly style: Style;
  /** The style of a cell that the layer fills. */
  readonly full: Style;
  readonly pattern?: string;
}

/** The index of the thickest point from `from` to `to`, which stands for all those in a column. */
function peakIndex({ totals }: Stack, from: number, to: number): number {
  let peak = from;
  for (let index = from + 1; index <= to; index++) {
    if ((totals[index] ?? 0) > (totals[peak] ?? 0)) peak = index;
  }
  return peak;
}

/** For each column, the index of the point that it shows. A fraction lies between two points. */
function areaIndexes({ area, x }: MarksContext, stack: Stack): (number | undefined)[] {
  const { xs } = stack;
  const xAt = (column: number): number => interpolate(x, column / area.width);
  return Array.from({ length: area.width }, (_, column) => {
    const from = firstIndexFrom(stack, xAt(column));
    const end = firstIndexFrom(stack, xAt(column + 1 + 1e-6));
    if (end > from) return peakIndex(stack, from, end - 1);
    const [left, right] = [xs[from - 1], xs[from]];
    if (left === undefined || right === undefined) return undefined;
    return from - 1 + (xAt(column + 0.5) - left) / (right - left);
  });
}

function barIndexes(context: MarksContext, stack: Stack): (number | undefined)[] {
  const columns = new ColumnExtents();
  spreadBars(columns, context, { xs: stack.xs, ys: stack.xs.map((_, index) => index) }, 0, 1);
  return Array.from(columns.low, (low, column) =>
    low === Infinity ? undefined : peakIndex(stack, low, columns.high[column] ?? low),
  );
}

/** A series' thickness at an index. There is none on either side of a gap, as for a line. */
function amountAt(amounts: Float64Array, index: number): number {
  const share = index % 1;
  const left = amounts[Math.floor(index)] ?? 0;
  return (share ? left * (1 - share) + (amounts[Math.ceil(index)] ?? 0) * share : left) || 0;
}

/**
 * Draws the cell whose eighths begin at `start` of `owners`. A cell has only two colours, so a layer
 * that lies wholly inside it merges with the thinner of its neighbours.
 */
function drawCell(
  area: Area,
  x: number,
  y: number,
  owners: Int32Array,
  start: number,
  layers: readonly Layer[],
): void {
  const last = start + EIGHTHS - 1;
  let lower = layers[owners[start] ?? NONE];
  let upper = layers[owners[last] ?? NONE];
  // The eighths that the lowest and the highest layer fill.
  let low = 1;
  let high = 1;
  while (low < EIGHTHS && owners[start + low] === owners[start]) low++;
  while (low + high < EIGHTHS && owners[last - high] === owners[last]) high++;
  const between = Math.max(0, EIGHTHS - low - high);
  let height = low;
  if (between > 0) {
    const middle = layers[owners[start + low + (between >> 1)] ?? NONE];
    // The stack's outline matters more than any one layer, so an empty part keeps its size.
    const joinsLower = lower && (!upper || low < high);
    height = joinsLower ? low + between : low;
    if (joinsLower && between > low) lower = middle;
    else if (!joinsLower && (!upper || between > high)) upper = middle;
  }

  const larger = height * 2 >= EIGHTHS ? lower : upper;
  if (lower?.pattern ?? upper?.pattern) {
    if (larger?.pattern) area.text(x, y, larger.pattern, larger.style);
  } else if (lower) {
    const style = upper === lower ? lower.full : { fg: lower.style.fg, bg: upper?.full.bg };
    area.put(x, y, blockGlyph('up', height), style);
  } else if (upper) area.put(x, y, blockGlyph('down', EIGHTHS - height), upper.style);
}

function drawStack(context: MarksContext, stack: Stack, all: readonly Trace[]): void {
  const traces = all.filter((trace) => trace.stack === stack);
  const { area, y, theme, position } = plotOf(context, traces[0]);
  const isBars = traces[0]?.kind === 'bar';
  const layers = traces.map((trace): Layer => {
    const { color } = trace;
    const style = isBars ? { fg: color } : faded({ fg: color }, theme, AREA_FADE);
    return { style, full: solid(style), pattern: patternOf(trace, all, theme) };
  });
  // The layer that fills each eighth of a cell in one column, from the bottom up.
  const owners = new Int32Array(area.height * EIGHTHS);
  const edge = (total: number): number =>
    Math.round(clamp(normalize(y, position(total)), 0, 1) * owners.length);
  const zero = edge(0);

  for (const [column, index] of (isBars ? barIndexes : areaIndexes)(context, stack).entries()) {
    if (index === undefined) continue;
    owners.fill(NONE);
    let [above, below, top, bottom] = [0, 0, zero, zero];
    let layer = 0;
    for (const amounts of stack.amounts) {
      const amount = amountAt(amounts, index);
      // With many layers, most are thinner than an eighth and fill nothing.
      if (amount < 0) {
        below += amount;
        for (const end = edge(below); bottom > end; ) owners[--bottom] = layer;
      } else {
        above += amount;
        for (const end = edge(above); top < end; ) owners[top++] = layer;
      }
      layer++;
    }
    for (let row = 0; row < area.height; row++) {
      drawCell(area, column, area.height - 1 - row, owners, row * EIGHTHS, layers);
    }
  }
}

export function drawStacks(context: MarksContext, traces: readonly Trace[]): void {
  for (const stack of new Set(traces.flatMap((trace) => trace.stack ?? []))) {
    drawStack(context, stack, traces);
  }
}
