/** A stat with a value for each series: tiles where they fit, and else a list. */
import type { Tracked } from '../../formats/history.ts';
import { metricsIn } from '../../formats/metric-labels.ts';
import type { Area } from '../../screen/area.ts';
import { lineText, lineWidth, widestLine } from '../../screen/line.ts';
import { isEmpty, type Size } from '../../screen/rect.ts';
import { toLine } from '../../screen/text.ts';
import type { Theme } from '../../theme/theme.ts';
import { moreText } from '../parts/counts.ts';
import { isSingleValue } from '../parts/data/command-output.ts';
import { separateSeries } from '../parts/data/figures.ts';
import { formatFor, inUnit, targetUnit } from '../parts/data/read-numbers.ts';
import { historySeries, type ReadOptions, readTracked, type Series } from '../parts/data/series.ts';
import {
  describeItems,
  describeNumber,
  formatCount,
  joinPhrases,
  NO_DATA,
} from '../parts/describe.ts';
import { drawEmpty } from '../parts/empty-state.ts';
import { findMapping } from '../parts/mappings.ts';
import { mappedNumberLine, missingValueLine, withThresholdMark } from '../parts/number-format.ts';
import type { PerSeries } from '../parts/per-series.ts';
import { drawLabelAndValue } from '../parts/plot/label-and-value.ts';
import { extentOf, NO_EXTENT, union } from '../parts/plot/scale.ts';
import { absoluteThresholds, readingsOf, underHeading } from '../parts/readings.ts';
import { markStyle } from '../parts/shades.ts';
import { emphasised, joined, padded, spaces, styled } from '../parts/styled-lines.ts';
import { lastChangeLine } from '../parts/value-change.ts';
import type { Context } from '../widget.ts';
import { BIG_HEIGHT } from './big-digits.ts';
import {
  bigValue,
  type Content,
  describeChange,
  drawTile,
  drawTrend,
  type Options,
} from './tile.ts';

const COLUMN_GAP = 2;
/** A label is cut to this width before the layout changes for its sake. */
const LABEL_WIDTH = 16;
/** The columns for each row of a tile that looks well proportioned. */
const TILE_ASPECT = 4;

/** A single number, and each of a query's rows, stands for the samples that have been kept of it. */
function readAll(data: Tracked, options: ReadOptions): Series[] {
  if (isSingleValue(data.value)) return readTracked(data, options);
  const metrics = metricsIn(data.value);
  return separateSeries(data.value, options).map((series, at) => {
    const history = data.history.members.get(metrics?.[at]?.id ?? '')?.history;
    if (!history) return series;
    return inUnit(
      { ...historySeries(history), unit: data.history.unit, label: series.label },
      options.unit,
    );
  });
}

function computeContents({ options, theme, decimal }: Context<Options, unknown>): Content[] {
  if (!options.data) return [];
  const all = readAll(options.data, { decimal, unit: targetUnit(options) });
  const extent = all.reduce((whole, { values }) => union(whole, extentOf(values)), NO_EXTENT);
  const { min = extent.min, max = extent.max, mappings } = options;
  const thresholds = absoluteThresholds(options, { min, max });
  // No series at all is one missing value, which `mappings` may have a text for.
  const shown = all.length > 0 ? all : [{ values: new Float64Array(0) }];
  return readingsOf(shown, options).map(({ label, value, format, series }) => {
    const style = markStyle(
      options.color ?? theme.colors.primary,
      value,
      thresholds,
      findMapping(value, mappings),
    );
    return {
      style,
      series,
      label: styled(label, theme.ink.muted),
      value:
        value === null
          ? missingValueLine(theme, mappings)
          : emphasised(
              withThresholdMark(mappedNumberLine(value, format), value, thresholds),
              style,
            ),
      change: options.change
        ? lastChangeLine(series.values, formatFor(options, series.unit), theme)
        : [],
      description: describeNumber(value, format, thresholds),
    };
  });
}

function tileWidth(contents: readonly Content[], kind: Options['kind']): number {
  return contents.reduce((widest, content) => {
    const big = kind === 'big' ? bigValue(content) : undefined;
    const label = Math.min(LABEL_WIDTH, lineWidth(content.label));
    return Math.max(widest, label, big?.width ?? lineWidth(content.value));
  }, 1);
}

/** The number of columns that gives the largest tiles, of those in which a tile has `least` room. */
function fitTiles(count: number, { width, height }: Size, least: Size): number | undefined {
  let best: { columns: number; size: number } | undefined;
  for (let rows = 1; rows <= Math.min(count, height / least.height); rows++) {
    const columns = Math.ceil(count / rows);
    const across = Math.floor((width + COLUMN_GAP) / columns) - COLUMN_GAP;
    const size = Math.min(across, (height / rows) * TILE_ASPECT);
    if (across >= least.width && size > (best?.size ?? 0)) best = { columns, size };
  }
  return best?.columns;
}

function cellAt(area: Area, column: number, columns: number, y: number, height: number): Area {
  const pitch = Math.floor((area.width + COLUMN_GAP) / columns);
  const margin = (area.width + COLUMN_GAP - pitch * columns) >> 1;
  return area.sub({ x: margin + column * pitch, y, width: pitch - COLUMN_GAP, height });
}

function drawTiles(
  area: Area,
  contents: readonly Content[],
  columns: number,
  options: Options,
  theme: Theme,
): void {
  const rows = Math.ceil(contents.length / columns);
  const pitch = Math.floor(area.height / rows);
  const top = (area.height - pitch * rows) >> 1;
  // A trend would touch the label under it.
  const gap = options.trend && rows > 1 && pitch > (options.kind === 'big' ? 6 : 4) ? 1 : 0;
  for (const [index, content] of contents.entries()) {
    const y = top + Math.floor(index / columns) * pitch;
    drawTile(cellAt(area, index % columns, columns, y, pitch - gap), content, options, theme);
  }
}

/** A row for each value, in as many columns as it takes. The last row counts those left out. */
function drawList(area: Area, contents: readonly Content[], options: Options, theme: Theme): void {
  const labelWidth = widestLine(contents.map(({ label }) => label));
  const values = contents.map(({ value, change }) => joined([change, value], spaces(1)));
  const valueWidth = widestLine(values);
  const least = Math.min(labelWidth, LABEL_WIDTH) + 1 + valueWidth + COLUMN_GAP;
  const most = Math.max(1, Math.floor((area.width + COLUMN_GAP) / least));
  const columns = Math.min(most, Math.ceil(contents.length / area.height));
  const rows = Math.min(area.height, Math.ceil(contents.length / columns));
  const room = rows * columns;
  const shown = contents.length > room && room > 1 ? room - 1 : Math.min(room, contents.length);
  const cell = (at: number): Area => cellAt(area, Math.floor(at / rows), columns, at % rows, 1);
  for (const [at, content] of contents.slice(0, shown).entries()) {
    const row = cell(at);
    const parts = { label: padded(content.label, labelWidth), value: values[at] ?? [], valueWidth };
    const hasTrend = options.trend && row.width >= (labelWidth + 1) * 2 + valueWidth;
    const between = drawLabelAndValue(row, parts, !hasTrend);
    if (hasTrend) drawTrend(between, content, theme);
  }
  if (shown < contents.length && room > 1)
    cell(shown).line(0, 0, toLine(moreText(contents.length - shown)), { style: theme.ink.muted });
}

export const statPerSeries: PerSeries<Options> = {
  draw(whole, context) {
    const { options, theme } = context;
    if (isEmpty(whole)) return;
    const contents = computeContents(context);
    const [first] = contents;
    if (!first || (contents.length === 1 && first.description === NO_DATA))
      return drawEmpty(whole, theme);
    if (contents.length === 1) return drawTile(whole, first, options, theme);

    const area = underHeading(whole, toLine(options.label), contents.length);
    for (const kind of new Set([options.kind, 'plain'] as const)) {
      const width = tileWidth(contents, kind);
      const height = 1 + (kind === 'big' ? BIG_HEIGHT : 1) + Number(options.trend);
      const columns = fitTiles(contents.length, area, { width, height });
      // Every tile keeps a row for a label, so that their values line up.
      if (columns)
        return drawTiles(area, contents, columns, { ...options, kind, label: '' }, theme);
    }
    drawList(area, contents, options, theme);
  },

  measure(context) {
    const { options, size } = context;
    const contents = computeContents(context);
    const heading = options.label === undefined ? 0 : 1;
    const tile = (options.kind === 'big' ? BIG_HEIGHT : 1) + (options.trend ? 2 : 0);
    if (contents.length < 2) return { height: heading + tile };
    const across = (size.width + COLUMN_GAP) / (tileWidth(contents, options.kind) + COLUMN_GAP);
    return {
      height: heading + Math.ceil(contents.length / Math.max(1, Math.floor(across))) * (tile + 1),
    };
  },

  describe(context) {
    const { label } = context.options;
    const contents = computeContents(context);
    const say = (at: number): string =>
      joinPhrases(contents[at]?.description ?? NO_DATA, describeChange(contents[at]?.change ?? []));
    if (contents.length < 2) return { label, value: say(0) };
    const lines = describeItems(contents.length, (at) =>
      joinPhrases(lineText(contents[at]?.label ?? []), say(at)),
    );
    return { label, value: formatCount(contents.length, 'value'), lines };
  },
};
