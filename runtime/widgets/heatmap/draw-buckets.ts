/** Draws histogram buckets over time. Unlike a plain grid, they stretch to fill the area. */
import type { Area } from '../../screen/area.ts';
import { lineWidth, widestLine } from '../../screen/line.ts';
import { labelLine, medianStep } from '../parts/data/align-series.ts';
import { drawAxes } from '../parts/plot/axes.ts';
import { applyBounds, clampFinite, extentOf, normalize } from '../parts/plot/scale.ts';
import { timeTicks } from '../parts/plot/time-ticks.ts';
import type { Context } from '../widget.ts';
import type { Grid, Options } from './grid.ts';
import { legendLine, shadeOf } from './shades.ts';

/** At most `most` buckets. Neighbours are added up, and go by the higher bound. */
function mergeBuckets({ rows, columns }: Grid, most: number) {
  const each = Math.ceil(rows.length / most);
  return Array.from({ length: Math.ceil(rows.length / each) }, (_, at) => {
    const merged = rows.slice(at * each, (at + 1) * each);
    const counts = Float64Array.from({ length: columns }, (_, column) =>
      clampFinite(merged.reduce((sum, { ys }) => sum + (ys[column] || 0), 0)),
    );
    return { label: labelLine(merged[0]?.label), counts };
  });
}

export function drawBuckets(area: Area, grid: Grid, context: Context<Options, unknown>): void {
  const { options, theme } = context;
  const axisRows = grid.times && area.height >= 4 ? 1 : 0;
  const top = options.legend && area.height >= 6 ? 1 : 0;
  const height = area.height - top - axisRows;
  const buckets = mergeBuckets(grid, height);
  const highest = Math.max(...buckets.map(({ counts }) => extentOf(counts).max));
  const scale = applyBounds({ min: 0, max: highest || 1 }, options);
  const legend = top ? legendLine({}, scale, context) : [];
  if (lineWidth(legend) <= area.width) area.line(0, 0, legend, { align: 'right' });

  const labelWidth = Math.min(
    Math.floor(area.width / 3),
    widestLine(buckets.map(({ label }) => label)),
  );
  const x = labelWidth > 0 ? labelWidth + 1 : 0;
  const width = area.width - x;
  const xs = grid.times ?? Float64Array.from({ length: grid.columns }, (_, column) => column);
  const step = medianStep({ xs, ys: xs }) ?? 1;
  const extent = { min: (xs[0] ?? 0) - step / 2, max: (xs.at(-1) ?? 0) + step / 2 };
  const columnAt = (position: number): number => Math.round(normalize(extent, position) * width);
  const body = area.sub({ x: 0, y: top, width: area.width, height: height + axisRows });
  const ticks = grid.times ? timeTicks(extent, width) : [];
  drawAxes(
    body,
    { rect: { x, y: 0, width, height }, x: { ...extent, ticks }, y: { ...extent, ticks: [] } },
    theme,
  );

  const rowAt = (bucket: number): number => Math.round((bucket * height) / buckets.length);
  for (const [at, { label, counts }] of buckets.entries()) {
    body.line(0, rowAt(at), label, { width: labelWidth, align: 'right', style: theme.ink.muted });
    const shown = new Float64Array(width);
    for (const [index, position] of xs.entries()) {
      const start = Math.min(width - 1, columnAt(position - step / 2));
      const end = Math.max(start + 1, columnAt(position + step / 2));
      for (let column = start; column < end; column++)
        shown[column] = Math.max(shown[column] ?? 0, counts[index] ?? 0);
    }
    for (const [column, count] of shown.entries()) {
      if (count === 0) continue;
      const { glyph, style } = shadeOf(count, scale, context);
      for (let y = rowAt(at); y < rowAt(at + 1); y++) body.text(x + column, y, glyph, style);
    }
  }
}
