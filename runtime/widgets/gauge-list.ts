import GaugeList from 'blessed-contrib/lib/widget/gauge-list.js';
import type * as schema from '../../schema/widgets/gauge-list.ts';
import type { Resolved } from '../expressions/resolved.ts';
import type { Color } from '../screen/color.ts';
import { widestLine } from '../screen/line.ts';
import { isEmpty } from '../screen/rect.ts';
import { pen, render, type Sheet } from './parts/contrib/adapter.ts';
import { drawEmpty } from './parts/empty.ts';
import { type BarData, groupsOf } from './parts/groups/data.ts';
import { dataOf, drawLegend, drawMore, legendOf } from './parts/groups/frame.ts';
import { readingLine } from './parts/groups/reading.ts';
import { drawStack, FINER, partsOf, type Stack, stackAt } from './parts/groups/stacks.ts';
import { describeBars } from './parts/groups/words.ts';
import { Memo } from './parts/memo.ts';
import { thresholdStyle } from './parts/numbers.ts';
import { drawTrack } from './parts/plot/meter.ts';
import { fillOf } from './parts/plot/patterns.ts';
import { holdsNothing } from './parts/plot/scale.ts';
import type { Widget } from './widget.ts';

type Options = Resolved<typeof schema.gaugeList>;

interface State {
  readonly data: Memo<BarData>;
  readonly sheet: Memo<Sheet>;
}

/** The margins that blessed-contrib leaves before and after a gauge. */
const INDENT = 3;
const TAIL = 2;

function renderGauges(stacks: readonly Stack[], max: number, columns: number): Sheet {
  const gauges = stacks.map((stack) => {
    const parts = partsOf(stack, max).map((part, member) => ({
      percent: part * 100,
      stroke: pen(member),
    }));
    // Each part runs a cell over, which the next covers. After the last, a blank one must.
    return { stack: [...parts, { percent: 0, stroke: 'normal' }] };
  });
  return render(GaugeList, {
    medium: 'cells',
    width: INDENT + columns * FINER + TAIL,
    height: stacks.length,
    options: { gauges: [] },
    feed(widget) {
      // It rounds down.
      widget.ctx.translate(0.5, 0);
      widget.setGauges(gauges);
    },
  });
}

export const gaugeList: Widget<Options, State> = {
  state: () => ({ data: new Memo(), sheet: new Memo() }),

  draw(area, context) {
    const { options, state, theme } = context;
    if (isEmpty(area)) return;
    const data = dataOf(context);
    if (holdsNothing(data.extent)) return drawEmpty(area, theme);
    const groups = groupsOf(data, options, theme);
    const legend = legendOf(data, groups, context);
    drawLegend(area, legend);

    const top = legend.length;
    const room = area.height - top;
    const shown = data.count > room ? Math.max(1, room - 1) : data.count;
    if (shown < data.count && room > 1) drawMore(area, data.count - shown, theme);
    const stacks = Array.from({ length: shown }, (_, group) => stackAt(data, group));
    const labels = stacks.map((_, group) => groups.label(group));
    const readings = stacks.map(({ total }) =>
      readingLine(total, { min: 0, max: options.max }, options, theme),
    );
    const right = Math.min(area.width, widestLine(readings));
    const spare = Math.max(0, area.width - right - 1);
    const labelWidth = Math.min(Math.floor(spare * 0.45), widestLine(labels));
    const x = labelWidth > 0 ? labelWidth + 1 : 0;
    const width = spare - x;

    const sheet = state.sheet.get([data, shown, options.max, width], () =>
      renderGauges(stacks, options.max, width),
    );
    const pitch = data.count * 2 - 1 <= room ? 2 : 1;
    for (const [group, { total }] of stacks.entries()) {
      const y = top + group * pitch;
      area.line(0, y, labels[group] ?? [], { width: labelWidth });
      area.line(area.width - right, y, readings[group] ?? [], { align: 'right' });
      // Among several series the colour tells which, so a threshold shows in the number alone.
      const reached = groups.size === 1 ? thresholdStyle(total, options.thresholds) : undefined;
      const memberAt = (eighth: number): number =>
        sheet.pens[group * sheet.width + INDENT + eighth] ?? -1;
      const colorAt = (eighth: number): Color | undefined => {
        const member = memberAt(eighth);
        return member < 0
          ? undefined
          : (reached?.fg ?? data.labelColors[group] ?? groups.color(member));
      };
      const track = area.sub({ x, y, width, height: 1 });
      drawTrack(track, theme);
      drawStack(track, 'right', colorAt, (eighth) => fillOf(memberAt(eighth), theme));
    }
  },

  measure(context) {
    const data = dataOf(context);
    const legend = legendOf(data, groupsOf(data, context.options, context.theme), context);
    return { height: Math.max(1, data.count * 2 - 1 + legend.length) };
  },

  describe(context) {
    const { options } = context;
    const data = dataOf(context);
    const whole = { min: 0, max: options.max };
    return describeBars(data, options, { noun: 'gauge', isStacked: true, whole });
  },
};
