/** Draws series on a plot: bars in blocks, and over them areas, lines and points in dots. */

import type { Thresholds } from '../../expressions/resolved.ts';
import type { Style } from '../../screen/style.ts';
import type { Theme } from '../../theme/theme.ts';
import { firstFrom } from '../parts/data/points.ts';
import type { Plot } from '../parts/plot/axes.ts';
import { drawColumn, type Shading } from '../parts/plot/blocks.ts';
import { Columns, coverPoints, traceLine } from '../parts/plot/downsample.ts';
import { fillOf, patterned } from '../parts/plot/patterns.ts';
import { halfSpan, share, slotOf, valueAt } from '../parts/plot/scale.ts';
import { DOTS_DOWN, type Marker, type Pen, Surface } from '../parts/plot/surface.ts';
import { dimmed, faded, glowByValue, markStyle } from '../parts/shades.ts';
import type { Trace } from './data.ts';
import { drawNumbers } from './numbering.ts';
import { NARROWEST_BAND } from './x-axis.ts';

export interface Scene extends Plot {
  readonly theme: Theme;
  readonly marker: Marker;
  readonly thresholds?: Thresholds;
  /** The stretch of x that one bar has to itself, and whether bars may stand apart in it. */
  readonly band: number;
  readonly isSpaced: boolean;
}

// Drawing is synchronous, so every chart can use the same scratch space.
const surface = new Surface();
const dotColumns = new Columns();
const cellColumns = new Columns();

function drawBars(scene: Scene, bars: readonly Trace[]): void {
  const { area, x, y, band, theme, thresholds } = scene;
  const room = Math.floor((band / 2 / halfSpan(x)) * area.width + 1e-6);
  const isSpaced = scene.isSpaced && room >= NARROWEST_BAND && room > bars.length;
  const thickness = Math.max(1, Math.floor(Math.min(room * 0.75, area.width) / bars.length));
  for (const [position, { points, color }] of bars.entries()) {
    cellColumns.reset(area.width);
    if (isSpaced) {
      const offset = (position - bars.length / 2) * thickness;
      for (let index = firstFrom(points, x.min); index < points.xs.length; index++) {
        const start = Math.round(share(x, points.xs[index] ?? 0) * area.width + offset + 1e-6);
        for (let column = start; column < Math.min(start + thickness, area.width); column++) {
          cellColumns.add(column, points.ys[index] ?? Number.NaN);
        }
      }
    } else coverPoints(cellColumns, points, x, band);

    const glowing = glowByValue(color, thresholds, theme, area.height);
    const shading = (value: number): Shading => patterned(glowing(value), fillOf(position, theme));
    for (let column = 0; column < area.width; column++) {
      const [low = 0, high = 0] = [cellColumns.low[column], cellColumns.high[column]];
      if (low > high) continue;
      if (low < 0 && low < high) drawColumn(area, column, y, low, shading(low));
      if (high >= 0 || low === high) drawColumn(area, column, y, high, shading(high));
    }
  }
}

function linePen({ area, y, thresholds }: Scene, { color }: Trace): Pen {
  const rows = new Array<Style>(area.height).fill({ fg: color });
  if (!thresholds) return { rows };
  const middleOf = (row: number): number => valueAt(y, (row + 0.5) / area.height);
  return { rows: rows.map((_, row) => markStyle(color, middleOf(row), thresholds)) };
}

/** Fades towards the zero line. */
function fillPen({ area, y, theme }: Scene, line: Pen): Pen {
  const zero = slotOf(y, 0, area.height);
  const reach = Math.max(1, zero, area.height - 1 - zero);
  const rows = line.rows.map((style, row) =>
    faded(style, theme, 0.62 - (0.42 * Math.abs(row - zero)) / reach, dimmed(style)),
  );
  return { rows, under: line };
}

/** Strokes each column of a series' line; with `to`, on as far as that row of dots. */
function strokeLine({ x, y }: Scene, { points }: Trace, to?: number): void {
  dotColumns.reset(surface.width);
  traceLine(dotColumns, points, x, y, surface.height);
  for (let column = 0; column < surface.width; column++) {
    const low = dotColumns.low[column] ?? 0;
    const high = dotColumns.high[column] ?? 0;
    if (low > high) continue;
    // Only the dots whose middles it passes, or the nearest one, which keeps the line thin.
    const nearest = Math.round((low + high) / 2);
    const from = Math.min(Math.floor(low + 0.999), nearest, to ?? nearest);
    surface.stroke(column, from, Math.max(Math.floor(high), nearest, to ?? nearest));
  }
}

/** A mark of four dots, as one alone is easy to miss. */
function strokeBlob(column: number, row: number): void {
  const low = Math.min(row, row - (row % DOTS_DOWN) + DOTS_DOWN - 2);
  surface.stroke(column & ~1, low, low + 1);
  surface.stroke(column | 1, low, low + 1);
}

/** Marks every point, or only those that no line reaches. */
function strokePoints({ x, y, marker }: Scene, { points, kind }: Trace): void {
  const { xs, ys } = points;
  const { width, height } = surface;
  const first = firstFrom(points, x.min);
  const isSparse = xs.length - first <= (width * height) / 40;
  const isGap = (index: number): boolean => Number.isNaN(ys[index] ?? Number.NaN);
  if (kind !== 'scatter' && xs.length - first > width) return;
  for (let index = first; index < xs.length; index++) {
    if (isGap(index) || (kind !== 'scatter' && !(isGap(index + 1) && isGap(index - 1)))) continue;
    const column = slotOf(x, xs[index] ?? 0, width);
    const row = slotOf(y, ys[index] ?? 0, height);
    if (isSparse && marker === 'braille') strokeBlob(column, row);
    else surface.stroke(column, row, row);
  }
}

export function drawMarks(scene: Scene, traces: readonly Trace[]): void {
  const { area, y } = scene;
  const bars = traces.filter(({ kind }) => kind === 'bar');
  drawBars(scene, bars);

  surface.reset(area, scene.marker);
  const dotted = traces
    .filter(({ kind }) => kind !== 'bar')
    .map((trace) => ({ trace, pen: linePen(scene, trace) }));
  // The tallest area goes at the back, so that it hides no other.
  const reach = ({ extent }: Trace): number => Math.max(extent.max, -extent.min);
  const areas = dotted.filter(({ trace }) => trace.kind === 'area');
  for (const { trace, pen } of areas.sort((a, b) => reach(b.trace) - reach(a.trace))) {
    surface.use(fillPen(scene, pen));
    strokeLine(scene, trace, slotOf(y, 0, surface.height));
  }
  // The first series is drawn last, on top.
  for (const { trace, pen } of dotted.reverse()) {
    surface.use(pen);
    if (trace.kind !== 'scatter') strokeLine(scene, trace);
    strokePoints(scene, trace);
  }
  surface.paint(area);
  drawNumbers(scene, traces, scene.theme);
}
