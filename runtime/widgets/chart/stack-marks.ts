/** Draws stacked areas and bars in solid blocks. A cell takes two colours, so no gap shows between. */
import type { Area } from '../../screen/area.ts';
import { clamp } from '../../screen/rect.ts';
import type { Style } from '../../screen/style.ts';
import { firstIndexFrom } from '../parts/data/align-series.ts';
import { blockGlyph } from '../parts/plot/block-bars.ts';
import { ColumnExtents } from '../parts/plot/downsample.ts';
import { fillPattern } from '../parts/plot/fill-patterns.ts';
import { interpolate, normalize } from '../parts/plot/scale.ts';
import type { Stack } from '../parts/plot/stack.ts';
import { faded, solid } from '../parts/shades.ts';
import type { Trace } from './data.ts';
import { type MarksContext, spreadBars } from './marks.ts';

const EIGHTHS = 8;
const EMPTY = -1;
const AREA_FADE = 0.15;

interface Layer {
  readonly style: Style;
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

/** Reduces a cell's eighths to the two layers that fill most of it, and the height of the lower. */
function splitCell(eighths: Int32Array): { lower: number; upper: number; height: number } {
  const first = eighths[0] ?? EMPTY;
  if (first === eighths[EIGHTHS - 1]) return { lower: first, upper: first, height: EIGHTHS };
  const runs = [...new Set(eighths)].map((layer) => ({
    layer,
    start: eighths.indexOf(layer),
    end: eighths.lastIndexOf(layer) + 1,
  }));
  // The stack's outline matters more than any one layer, so the empty part is always kept.
  const weight = ({ layer, start, end }: (typeof runs)[number]): number =>
    layer === EMPTY ? EIGHTHS : end - start;
  const [lower, upper] = runs
    .sort((a, b) => weight(b) - weight(a))
    .slice(0, 2)
    .sort((a, b) => a.start - b.start);
  if (!lower || !upper) return { lower: first, upper: first, height: EIGHTHS };
  const middle = Math.round((lower.end + upper.start) / 2);
  const height = upper.layer === EMPTY ? upper.start : lower.layer === EMPTY ? lower.end : middle;
  return { lower: lower.layer, upper: upper.layer, height };
}

function drawCell(
  area: Area,
  x: number,
  y: number,
  eighths: Int32Array,
  layers: readonly Layer[],
): void {
  const split = splitCell(eighths);
  const { height } = split;
  const [lower, upper] = [layers[split.lower], layers[split.upper]];
  const larger = height * 2 >= EIGHTHS ? lower : upper;
  if (lower?.pattern ?? upper?.pattern) {
    if (larger?.pattern) area.text(x, y, larger.pattern, larger.style);
  } else if (lower) {
    const bg = upper && solid(upper.style).bg;
    area.put(x, y, blockGlyph('up', height), upper ? { ...lower.style, bg } : lower.style);
  } else if (upper) area.put(x, y, blockGlyph('down', EIGHTHS - height), upper.style);
}

function drawStack(context: MarksContext, stack: Stack, traces: readonly Trace[]): void {
  const { area, y, theme, position } = context;
  const isBars = traces[0]?.kind === 'bar';
  const layers = traces.map(({ color }, index) => ({
    style: isBars ? { fg: color } : faded({ fg: color }, theme, AREA_FADE),
    pattern: fillPattern(index, theme),
  }));
  // The layer that fills each eighth of a cell in one column, from the bottom up.
  const owners = new Int32Array(area.height * EIGHTHS);
  const edge = (total: number): number =>
    Math.round(clamp(normalize(y, position(total)), 0, 1) * owners.length);

  for (const [column, index] of (isBars ? barIndexes : areaIndexes)(context, stack).entries()) {
    if (index === undefined) continue;
    owners.fill(EMPTY);
    let [above, below] = [0, 0];
    for (const [layer, amounts] of stack.amounts.entries()) {
      const amount = amountAt(amounts, index);
      const from = amount < 0 ? below + amount : above;
      owners.fill(layer, edge(from), edge(amount < 0 ? below : above + amount));
      if (amount < 0) below += amount;
      else above += amount;
    }
    for (let row = 0; row < area.height; row++) {
      const eighths = owners.subarray(row * EIGHTHS, (row + 1) * EIGHTHS);
      drawCell(area, column, area.height - 1 - row, eighths, layers);
    }
  }
}

export function drawStacks(context: MarksContext, traces: readonly Trace[]): void {
  for (const stack of new Set(traces.flatMap((trace) => trace.stack ?? []))) {
    const layers = traces.filter((trace) => trace.stack === stack);
    drawStack(context, stack, layers);
  }
}
