import type { Area } from '../screen/area.ts';
import { lineText, lineWidth, widestLine } from '../screen/line.ts';
import { isEmpty, type Size } from '../screen/rect.ts';
import { readBuckets } from './heatmap/buckets.ts';
import { drawBuckets } from './heatmap/draw-buckets.ts';
import { type Grid, type Options, readGrid } from './heatmap/grid.ts';
import { legendLine, shadeOf } from './heatmap/shades.ts';
import { labelLine } from './parts/data/align-series.ts';
import { formatFor, targetUnit } from './parts/data/read-numbers.ts';
import {
  describeItems,
  describeNumber,
  describeRange,
  formatCount,
  joinPhrases,
  NO_DATA,
} from './parts/describe.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { Memo } from './parts/memo.ts';
import { mappedNumberLine, withThresholdMark } from './parts/number-format.ts';
import { applyBounds, extentOf, isEmptyExtent, type Scale } from './parts/plot/scale.ts';
import type { Context, Widget } from './widget.ts';

type HeatmapContext = Context<Options, Memo<Grid>>;

function cachedGrid({ options, state, decimal }: HeatmapContext): Grid {
  const { data, x, y, value } = options;
  if (options.buckets) return state.get([options, decimal], () => readBuckets(options, decimal));
  return state.get([data, x, y, value, decimal, targetUnit(options)], () =>
    readGrid(options, decimal),
  );
}

/** The highest number in each of `shown` tiles, row by row; -Infinity where there is none. */
function maxPerTile({ rows, columns }: Grid, shown: Size): Float64Array {
  const tiles = new Float64Array(shown.width * shown.height).fill(-Infinity);
  for (const [row, { xs, ys }] of rows.entries()) {
    const first = Math.floor((row * shown.height) / rows.length) * shown.width;
    for (const [index, value] of ys.entries()) {
      const at = first + Math.floor(((xs[index] ?? 0) * shown.width) / columns);
      if (value > (tiles[at] ?? Infinity)) tiles[at] = value;
    }
  }
  return tiles;
}

function drawTiles(
  area: Area,
  grid: Grid,
  shown: Size,
  tile: Size,
  scale: Scale,
  context: HeatmapContext,
): void {
  const tiles = maxPerTile(grid, shown);
  const format = formatFor(context.options, grid.unit);
  const texts =
    tile.width >= 3
      ? [...tiles].map((value) =>
          value > -Infinity
            ? withThresholdMark(mappedNumberLine(value, format), value, context.options.thresholds)
            : [],
        )
      : [];
  const hasNumbers = texts.every((text) => lineWidth(text) + 2 <= tile.width);
  for (const [index, value] of tiles.entries()) {
    if (value === -Infinity) continue;
    const [x, y] = [
      (index % shown.width) * tile.width,
      Math.floor(index / shown.width) * tile.height,
    ];
    const { glyph, style, ink } = shadeOf(value, scale, context);
    for (let row = 0; row < tile.height; row++)
      area.text(x, y + row, glyph.repeat(tile.width), style);
    const text = texts[index];
    if (!text || !hasNumbers || !ink) continue;
    area.line(x, y + ((tile.height - 1) >> 1), text, {
      width: tile.width,
      align: 'center',
      style: ink,
    });
  }
}

function drawColumnLabels(row: Area, grid: Grid, count: number, width: number): void {
  const labels = Array.from({ length: count }, (_, at) =>
    labelLine(grid.columnLabels[Math.ceil((at * grid.columns) / count)]),
  );
  const stride = Math.ceil((Math.min(10, widestLine(labels)) + 1) / width);
  for (let at = 0; at < count; at += stride) {
    const label = labels[at] ?? [];
    const room = stride * width - (lineWidth(label) < stride * width ? 0 : 1);
    if (at > 0 && at * width + Math.min(room, lineWidth(label)) > row.width) break;
    row.line(at * width, 0, label, { width: room, align: stride > 1 ? 'left' : 'center' });
  }
}

export const heatmap: Widget<Options, Memo<Grid>> = {
  state: () => new Memo(),

  draw(area, context) {
    const { options, theme } = context;
    if (isEmpty(area)) return;
    const grid = cachedGrid(context);
    if (isEmptyExtent(grid.extent)) return drawEmpty(area, theme);
    if (options.buckets) return drawBuckets(area, grid, context);
    const scale = applyBounds(grid.extent, options);

    // The legend and column labels are dropped to fit the rows, unless rows must be merged anyway.
    const spare = area.height >= 8 ? 2 : area.height - grid.rows.length;
    const bottom = grid.columnLabels.length > 0 && spare > 0 ? 1 : 0;
    const legend =
      options.legend && spare > bottom
        ? legendLine(formatFor(options, grid.unit), scale, context)
        : [];
    const top = legend.length > 0 && lineWidth(legend) <= area.width ? 1 : 0;
    const height = area.height - top - bottom;
    const rows = Math.min(grid.rows.length, height);
    const labels = Array.from({ length: rows }, (_, at) =>
      labelLine(grid.rows[Math.ceil((at * grid.rows.length) / rows)]?.label),
    );
    const labelWidth = Math.min(Math.floor(area.width / 4), widestLine(labels));
    const x = labelWidth > 0 ? labelWidth + 1 : 0;
    const shown = { width: Math.min(grid.columns, area.width - x), height: rows };
    const tile = {
      width: Math.floor((area.width - x) / shown.width),
      height: Math.floor(height / rows),
    };

    const body = { x, y: top, width: shown.width * tile.width, height: rows * tile.height };
    const style = theme.ink.muted;
    if (top) area.line(Math.max(0, x + body.width - lineWidth(legend)), 0, legend);
    for (const [row, label] of labels.entries()) {
      area.line(0, top + row * tile.height + ((tile.height - 1) >> 1), label, {
        width: labelWidth,
        align: 'right',
        style,
      });
    }
    drawTiles(area.sub(body), grid, shown, tile, scale, context);
    const labelRow = area.sub(
      { x, y: top + body.height, width: area.width - x, height: bottom },
      style,
    );
    drawColumnLabels(labelRow, grid, shown.width, tile.width);
  },

  measure(context) {
    const { rows, columnLabels } = cachedGrid(context);
    const textRows = Number(context.options.legend) + Number(columnLabels.length > 0);
    return { height: rows.length > 0 ? rows.length + textRows : 1 };
  },

  describe(context) {
    const { options } = context;
    const { rows, columns, columnLabels, extent, unit } = cachedGrid(context);
    if (isEmptyExtent(extent)) return { value: NO_DATA };
    const format = options.buckets ? {} : formatFor(options, unit);
    const lines = describeItems(rows.length, (index) => {
      const { label, xs = [], ys = new Float64Array(0) } = rows[index] ?? {};
      const name = lineText(labelLine(label)) || `row ${index + 1}`;
      const { max } = extentOf(ys);
      const at = xs[ys.indexOf(max)];
      if (at === undefined) return joinPhrases(name, NO_DATA);
      const column = lineText(labelLine(columnLabels[at])) || `column ${at + 1}`;
      return joinPhrases(
        name,
        `highest at ${column}`,
        describeNumber(max, format, options.thresholds),
      );
    });
    return {
      value: joinPhrases(
        formatCount(rows.length, 'row'),
        formatCount(columns, 'column'),
        describeRange(extent, format),
      ),
      lines,
    };
  },
};
