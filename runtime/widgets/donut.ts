import Donut from 'blessed-contrib/lib/widget/donut.js';
import type * as schema from '../../schema/widgets/donut.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { lineWidth, widestLine } from '../screen/line.ts';
import { clamp, isEmpty, type Size } from '../screen/rect.ts';
import { toLine } from '../screen/text.ts';
import { type BarData, cachedBarData } from './parts/bar-groups/data.ts';
import { describeBars } from './parts/bar-groups/describe.ts';
import { fillLevelLine } from './parts/bar-groups/fill-level.ts';
import { stackAt } from './parts/bar-groups/stacks.ts';
import { drawRaster, indexedColor, type Raster, renderContrib } from './parts/contrib/adapter.ts';
import { moreText } from './parts/counts.ts';
import { labelLine } from './parts/data/align-series.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { findMapping } from './parts/mappings.ts';
import { Memo } from './parts/memo.ts';
import { DOTS_DOWN } from './parts/plot/dot-grid.ts';
import { drawLabelAndValue } from './parts/plot/label-and-value.ts';
import { drawMeter } from './parts/plot/meter.ts';
import { isEmptyExtent, normalize } from './parts/plot/scale.ts';
import { guideStyle, markStyle } from './parts/shades.ts';
import { padded } from './parts/styled-lines.ts';
import type { Widget } from './widget.ts';

type Options = Resolved<typeof schema.donut>;

/** How the rings are arranged. `size` is the height of one ring, in rows. */
interface RingGrid {
  readonly columns: number;
  readonly rows: number;
  readonly size: number;
}

interface State {
  readonly data: Memo<BarData>;
  /** The rendered rings, by index. */
  readonly cache: Memo<Raster>[];
  /** Undefined if there is no data or no room. */
  grid?: RingGrid;
  hidden: number;
}

/** Limits on a ring's height. Its width in columns is twice its height. */
const MIN_RING_ROWS = 4;
const MAX_RING_ROWS = 20;

function renderRing(fraction: number, rows: number): Raster {
  // Rendered at twice the size and scaled down, or blessed-contrib's circles would leave holes.
  const radius = rows * DOTS_DOWN;
  // blessed-contrib's full turn is 370 steps, and 100% draws 360. It reads over 1 as a percentage.
  const turn = (fraction * 370) / 360;
  const percent = fraction === 0 ? -1 : turn > 1 ? turn * 100 : turn;
  return renderContrib(Donut, {
    medium: 'dots',
    width: rows * 2,
    height: rows,
    options: { radius, arcWidth: Math.round(radius * 0.27), remainColor: indexedColor(0) },
    overrides: { yPadding: 0 },
    setData(widget) {
      widget.canvasSize = { width: radius * 2, height: radius * 2 };
      widget.ctx.scale(0.5, 0.5);
      widget.ctx.translate(-0.5, -0.5);
      widget.setData([{ percent, label: '', color: indexedColor(1) }]);
    },
  });
}

/** The grid in which `count` rings, each with `labelHeight` rows under it, are largest. */
function layoutRings(count: number, labelHeight: number, { width, height }: Size): RingGrid {
  let best = { columns: 1, rows: count, size: 0 };
  for (let columns = Math.min(count, width); columns >= 1; columns--) {
    const rows = Math.ceil(count / columns);
    const across = ((width + 2) / columns - 2) / 2;
    const maxSize = Math.floor(Math.min(across, height / rows - labelHeight, MAX_RING_ROWS));
    // An odd number of rows has a middle one, for the number.
    const size = maxSize > MIN_RING_ROWS && maxSize % 2 === 0 ? maxSize - 1 : maxSize;
    if (size > best.size) best = { columns: Math.ceil(count / rows), rows, size };
  }
  return best;
}

function labelRows(data: BarData, options: Options): number {
  return data.labels.length > 0 || options.label !== undefined ? 1 : 0;
}

export const donut: Widget<Options, State> = {
  state: () => ({ data: new Memo(), cache: [], hidden: 0 }),

  update(context) {
    const { options, state, size } = context;
    state.grid = undefined;
    state.hidden = 0;
    if (isEmpty(size)) return;
    const data = cachedBarData(context);
    if (isEmptyExtent(data.extent)) return;
    state.grid = layoutRings(data.count, labelRows(data, options), size);
    if (state.grid.size < MIN_RING_ROWS) state.hidden = Math.max(0, data.count - size.height);
  },

  draw(area, context) {
    const { options, state, theme } = context;
    if (!state.grid) return drawEmpty(area, theme);
    const data = cachedBarData(context);

    const ringAt = (index: number) => {
      const [first = Number.NaN] = stackAt(data, index).values;
      const value = Number.isNaN(first) ? null : first;
      const color = data.labelColors[index] ?? options.color ?? theme.series(index);
      const own = labelLine(data.labels[index]);
      return {
        fraction: value === null ? 0 : clamp(normalize(options, value), 0, 1),
        style: markStyle(color, value, options.thresholds, findMapping(value, options.mappings)),
        label: lineWidth(own) > 0 ? own : toLine(options.label),
        value: fillLevelLine(value, options, options, theme),
      };
    };
    const labelHeight = labelRows(data, options);
    const { columns, rows, size } = state.grid;
    if (size < MIN_RING_ROWS) {
      // With no room for rings, each value is drawn as a one-line meter.
      const rings = Array.from({ length: data.count - state.hidden }, (_, at) => ringAt(at));
      const valueWidth = widestLine(rings.map(({ value }) => value));
      const labelWidth = widestLine(rings.map(({ label }) => label));
      for (const [y, { fraction, style, label, value }] of rings.entries()) {
        const heading = { label: padded(label, labelWidth), value, valueWidth };
        const bar = drawLabelAndValue(area.row(y), heading, false);
        drawMeter(bar, 'line', fraction, style, theme);
      }
      return;
    }

    state.cache.length = data.count;
    const [width, height] = [
      Math.floor((area.width + 2) / columns),
      Math.floor(area.height / rows),
    ];
    for (let index = 0; index < data.count; index++) {
      const { fraction, style, label, value } = ringAt(index);
      const y = Math.floor(index / columns) * height + ((height - size - labelHeight) >> 1);
      const cell = area.sub({
        x: ((area.width + 2 - columns * width) >> 1) + (index % columns) * width,
        y,
        width: width - 2,
        height: size + labelHeight,
      });
      state.cache[index] ??= new Memo();
      const raster = state.cache[index]?.get([fraction, size], () => renderRing(fraction, size));
      if (raster)
        drawRaster(cell, (cell.width - size * 2) >> 1, 0, raster, [guideStyle(theme), style]);
      cell.line(0, size >> 1, value, { align: 'center' });
      cell.line(0, size, label, { align: 'center' });
    }
  },

  caption: ({ state }) => (state.hidden > 0 ? moreText(state.hidden) : undefined),

  describe(context) {
    const { options } = context;
    const data = cachedBarData(context);
    return {
      label: options.label,
      ...describeBars(data, options, { noun: 'ring', whole: options }),
    };
  },
};
