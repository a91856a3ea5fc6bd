import Donut from 'blessed-contrib/lib/widget/donut.js';
import type * as schema from '../../schema/widgets/donut.ts';
import type { Resolved } from '../expressions/resolved.ts';
import { lineWidth, widestLine } from '../screen/line.ts';
import { clamp, isEmpty, type Size } from '../screen/rect.ts';
import { toLine } from '../screen/text.ts';
import { copyDots, pen, render, type Sheet } from './parts/contrib/adapter.ts';
import { moreText } from './parts/counts.ts';
import { labelLine } from './parts/data/points.ts';
import { drawEmpty } from './parts/empty.ts';
import type { BarData } from './parts/groups/data.ts';
import { dataOf } from './parts/groups/frame.ts';
import { readingLine } from './parts/groups/reading.ts';
import { stackAt } from './parts/groups/stacks.ts';
import { describeBars } from './parts/groups/words.ts';
import { padded } from './parts/lines.ts';
import { Memo } from './parts/memo.ts';
import { drawHeading } from './parts/plot/heading.ts';
import { drawMeter } from './parts/plot/meter.ts';
import { holdsNothing, share } from './parts/plot/scale.ts';
import { DOTS_DOWN } from './parts/plot/surface.ts';
import { guideStyle, markStyle } from './parts/shades.ts';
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
  readonly cache: Memo<Sheet>[];
  /** Undefined if there is no data or no room. */
  grid?: RingGrid;
  hidden: number;
}

/** In rows. A ring is twice as many columns wide. */
const SMALLEST = 4;
const LARGEST = 20;

function renderRing(part: number, rows: number): Sheet {
  // At twice the size and scaled down, as its circles would otherwise leave holes between them.
  const radius = rows * DOTS_DOWN;
  // Its full turn is 370 steps, of which 100% draws 360. It reads more than 1 as a percentage.
  const turn = (part * 370) / 360;
  const percent = part === 0 ? -1 : turn > 1 ? turn * 100 : turn;
  return render(Donut, {
    medium: 'dots',
    width: rows * 2,
    height: rows,
    options: { radius, arcWidth: Math.round(radius * 0.27), remainColor: pen(0) },
    overrides: { yPadding: 0 },
    feed(widget) {
      widget.canvasSize = { width: radius * 2, height: radius * 2 };
      widget.ctx.scale(0.5, 0.5);
      widget.ctx.translate(-0.5, -0.5);
      widget.setData([{ percent, label: '', color: pen(1) }]);
    },
  });
}

/** The grid that gives `count` rings, each with `foot` rows under it, the most rows. */
function arrange(count: number, foot: number, { width, height }: Size): RingGrid {
  let best = { columns: 1, rows: count, size: 0 };
  for (let columns = Math.min(count, width); columns >= 1; columns--) {
    const rows = Math.ceil(count / columns);
    const across = ((width + 2) / columns - 2) / 2;
    const most = Math.floor(Math.min(across, height / rows - foot, LARGEST));
    // An odd number of rows has a middle one, for the number.
    const size = most > SMALLEST && most % 2 === 0 ? most - 1 : most;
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
    const data = dataOf(context);
    if (holdsNothing(data.extent)) return;
    state.grid = arrange(data.count, labelRows(data, options), size);
    if (state.grid.size < SMALLEST) state.hidden = Math.max(0, data.count - size.height);
  },

  draw(area, context) {
    const { options, state, theme } = context;
    if (!state.grid) return drawEmpty(area, theme);
    const data = dataOf(context);

    const ringAt = (index: number) => {
      const [first = Number.NaN] = stackAt(data, index).values;
      const value = Number.isNaN(first) ? null : first;
      const color = data.labelColors[index] ?? options.color ?? theme.series(index);
      const own = labelLine(data.labels[index]);
      return {
        part: value === null ? 0 : clamp(share(options, value), 0, 1),
        style: markStyle(color, value, options.thresholds),
        label: lineWidth(own) > 0 ? own : toLine(options.label),
        value: readingLine(value, options, options, theme),
      };
    };
    const foot = labelRows(data, options);
    const { columns, rows, size } = state.grid;
    if (size < SMALLEST) {
      // With no room for rings, a line each still tells the numbers.
      const rings = Array.from({ length: data.count - state.hidden }, (_, at) => ringAt(at));
      const valueWidth = widestLine(rings.map(({ value }) => value));
      const labelWidth = widestLine(rings.map(({ label }) => label));
      for (const [y, { part, style, label, value }] of rings.entries()) {
        const heading = { label: padded(label, labelWidth), value, valueWidth };
        const bar = drawHeading(area.row(y), heading, false);
        drawMeter(bar, 'line', part, style, theme);
      }
      return;
    }

    state.cache.length = data.count;
    const [width, height] = [
      Math.floor((area.width + 2) / columns),
      Math.floor(area.height / rows),
    ];
    for (let index = 0; index < data.count; index++) {
      const { part, style, label, value } = ringAt(index);
      const y = Math.floor(index / columns) * height + ((height - size - foot) >> 1);
      const place = area.sub({
        x: ((area.width + 2 - columns * width) >> 1) + (index % columns) * width,
        y,
        width: width - 2,
        height: size + foot,
      });
      state.cache[index] ??= new Memo();
      const sheet = state.cache[index]?.get([part, size], () => renderRing(part, size));
      if (sheet)
        copyDots(place, (place.width - size * 2) >> 1, 0, sheet, [guideStyle(theme), style]);
      place.line(0, size >> 1, value, { align: 'center' });
      place.line(0, size, label, { align: 'center' });
    }
  },

  caption: ({ state }) => (state.hidden > 0 ? moreText(state.hidden) : undefined),

  describe(context) {
    const { options } = context;
    const data = dataOf(context);
    return {
      label: options.label,
      ...describeBars(data, options, { noun: 'ring', whole: options }),
    };
  },
};
