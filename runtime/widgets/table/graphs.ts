/** The sparklines and bars that a column with a `kind` draws beside its numbers. */
import { type Line, span } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import { mergeStyles, type Style } from '../../screen/style.ts';
import type { Theme } from '../../theme/theme.ts';
import { parseUnit } from '../parts/data/read-numbers.ts';
import { findMapping } from '../parts/mappings.ts';
import { ColumnExtents, spreadValues } from '../parts/plot/downsample.ts';
import { extentOf, normalize, withZeroIfNear } from '../parts/plot/scale.ts';
import type { ColumnFormatter } from './cells.ts';
import type { Options } from './columns.ts';
import { rowHistories } from './row-histories.ts';

/** The room that a graph would like, and the least that it takes, with the space after it. */
export const GRAPH_WIDTH = 13;
export const MIN_GRAPH_WIDTH = 5;

/** The full block is left out, so that a sparkline does not touch the one above it. */
const LEVELS = '▁▂▃▄▅▆▇';

export type Graph = (index: number, width: number, theme: Theme) => Line;

type Renderer = (index: number, width: number, style: Style, theme: Theme) => Line;

/** The newest value is on the right, and the room that values have yet to fill is a faint line. */
function sparkline(values: Float64Array, width: number, style: Style, theme: Theme): Line {
  const extent = extentOf(values);
  const scale = withZeroIfNear(extent);
  const glyphs = Array.from(values, (value) => {
    if (Number.isNaN(value)) return ' ';
    const share = extent.min < extent.max ? normalize(scale, value) : value === 0 ? 0 : 0.5;
    return LEVELS.charAt(Math.round(clamp(share, 0, 1) * (LEVELS.length - 1)));
  });
  return [span('▁'.repeat(width - values.length), theme.ink.border), span(glyphs.join(''), style)];
}

/** A list fills the width. Where several values share a cell, it shows the highest. */
function fitToWidth(values: Float64Array, width: number): Float64Array {
  const columns = new ColumnExtents();
  columns.reset(width);
  spreadValues(columns, values);
  return Float64Array.from({ length: width }, (_, x) => {
    const high = columns.high[x] ?? Number.NaN;
    return Number.isFinite(high) ? high : Number.NaN;
  });
}

function sparklines(
  column: ColumnFormatter,
  items: readonly unknown[],
  options: Options,
): Renderer {
  const historyAt = rowHistories(options, column.options, items);
  function valuesAt(index: number, width: number): Float64Array {
    const cell = column.cellAt(index);
    if (Array.isArray(cell)) {
      const numbers = Float64Array.from(cell, (each) => column.parseNumber(each) ?? Number.NaN);
      return numbers.length > 0 ? fitToWidth(numbers, width) : numbers;
    }
    const history = historyAt(index);
    if (!history) return new Float64Array(0);
    const length = Math.min(width, history.length);
    return Float64Array.from({ length }, (_, x) => history.valueAt(history.length - length + x));
  }
  return (index, width, style, theme) => sparkline(valuesAt(index, width), width, style, theme);
}

/** A full bar is the largest number in the column, or at least 100 for percentages. */
function bars({ options, valueAt, parseNumber }: ColumnFormatter, count: number): Renderer {
  const sizeAt = (index: number): number => Math.abs(parseNumber(valueAt(index)) ?? 0);
  let full = 0;
  let fullest = 0;
  for (let index = 0; index < count; index++) {
    const size = sizeAt(index);
    if (size > full) [full, fullest] = [size, index];
  }
  if (full > 0 && (options.unit ?? parseUnit(valueAt(fullest)))?.trim() === '%')
    full = Math.max(full, 100);
  return (index, width, style, theme) => {
    const size = sizeAt(index);
    const halves = size > 0 ? clamp(Math.round((size / full) * width * 2), 1, width * 2) : 0;
    const bar = '━'.repeat(halves >> 1) + '╸'.repeat(halves & 1);
    return [span(bar, style), span('─'.repeat(width - bar.length), theme.ink.border)];
  };
}

export function createGraph(
  column: ColumnFormatter,
  items: readonly unknown[],
  options: Options,
): Graph | undefined {
  const { kind, mappings } = column.options;
  if (!kind) return undefined;
  const render = kind === 'bar' ? bars(column, items.length) : sparklines(column, items, options);
  return (index, width, theme) => {
    const own = findMapping(column.valueAt(index), mappings)?.style ?? column.styleAt(index);
    return render(index, width, mergeStyles(theme.ink.primary, own), theme);
  };
}
