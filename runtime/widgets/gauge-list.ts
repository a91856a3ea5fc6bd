import GaugeList from 'blessed-contrib/lib/widget/gauge-list.js';
import type * as schema from '../../schema/widgets/gauge-list.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import type { Color } from '../screen/color.ts';
import { widestLine } from '../screen/line.ts';
import { isEmpty } from '../screen/rect.ts';
import { type BarData, cachedBarData, createGroups } from './parts/bar-groups/data.ts';
import { describeBars } from './parts/bar-groups/describe.ts';
import { fillLevelLine } from './parts/bar-groups/fill-level.ts';
import { labelWidthFor } from './parts/bar-groups/label-width.ts';
import { drawHiddenCount, drawLegend, layoutLegend } from './parts/bar-groups/legend.ts';
import {
  drawStack,
  STEPS_PER_CELL,
  type Stack,
  stackAt,
  stackFractions,
} from './parts/bar-groups/stacks.ts';
import { indexedColor, type Raster, renderContrib } from './parts/contrib/adapter.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { findMapping } from './parts/mappings.ts';
import { Memo } from './parts/memo.ts';
import { thresholdStyle } from './parts/number-format.ts';
import { fillPattern } from './parts/plot/fill-patterns.ts';
import { drawTrack } from './parts/plot/meter.ts';
import { isEmptyExtent } from './parts/plot/scale.ts';
import type { Widget } from './widget.ts';

type Options = Resolved<typeof schema.gaugeList>;

interface State {
  readonly data: Memo<BarData>;
  readonly raster: Memo<Raster>;
}

/** The margins that blessed-contrib leaves before and after a gauge. */
const LEFT_MARGIN = 3;
const RIGHT_MARGIN = 2;

function renderGauges(stacks: readonly Stack[], max: number, columns: number): Raster {
  const gauges = stacks.map((stack) => {
    const parts = stackFractions(stack, max).map((part, member) => ({
      percent: part * 100,
      stroke: indexedColor(member),
    }));
    // blessed-contrib draws each part a cell too long. The next covers that, so end with a blank one.
    return { stack: [...parts, { percent: 0, stroke: 'normal' }] };
  });
  return renderContrib(GaugeList, {
    medium: 'cells',
    width: LEFT_MARGIN + columns * STEPS_PER_CELL + RIGHT_MARGIN,
    height: stacks.length,
    options: { gauges: [] },
    setData(widget) {
      // blessed-contrib rounds positions down, so add a half to round to the nearest.
      widget.ctx.translate(0.5, 0);
      widget.setGauges(gauges);
    },
  });
}

export const gaugeList: Widget<Options, State> = {
  state: () => ({ data: new Memo(), raster: new Memo() }),

  draw(area, context) {
    const { options, state, theme } = context;
    if (isEmpty(area)) return;
    const data = cachedBarData(context);
    if (isEmptyExtent(data.extent)) return drawEmpty(area, theme);
    const groups = createGroups(data, options, theme);
    const legend = layoutLegend(data, groups, context);
    drawLegend(area, legend);

    const top = legend.length;
    const room = area.height - top;
    const shown = data.count > room ? Math.max(1, room - 1) : data.count;
    if (shown < data.count && room > 1) drawHiddenCount(area, data.count - shown, theme);
    const stacks = Array.from({ length: shown }, (_, group) => stackAt(data, group));
    const labels = stacks.map((_, group) => groups.label(group));
    const readings = stacks.map(({ total }) =>
      fillLevelLine(total, { min: 0, max: options.max }, options, theme),
    );
    const right = Math.min(area.width, widestLine(readings));
    const spare = Math.max(0, area.width - right - 1);
    const labelWidth = labelWidthFor(labels, spare);
    const x = labelWidth > 0 ? labelWidth + 1 : 0;
    const width = spare - x;

    const raster = state.raster.get([data, shown, options.max, width], () =>
      renderGauges(stacks, options.max, width),
    );
    const pitch = data.count * 2 - 1 <= room ? 2 : 1;
    for (const [group, { total }] of stacks.entries()) {
      const y = top + group * pitch;
      area.line(0, y, labels[group] ?? [], { width: labelWidth });
      area.line(area.width - right, y, readings[group] ?? [], { align: 'right' });
      // With several series the colour identifies the series, so a threshold styles only the number.
      const style =
        findMapping(total, options.mappings)?.style ?? thresholdStyle(total, options.thresholds);
      const reached = groups.size === 1 ? style : undefined;
      const memberAt = (eighth: number): number =>
        raster.colorIndexes[group * raster.width + LEFT_MARGIN + eighth] ?? -1;
      const colorAt = (eighth: number): Color | undefined => {
        const member = memberAt(eighth);
        return member < 0
          ? undefined
          : (reached?.fg ?? data.labelColors[group] ?? groups.color(member));
      };
      const track = area.sub({ x, y, width, height: 1 });
      drawTrack(track, theme);
      drawStack(track, 'right', colorAt, (eighth) => fillPattern(memberAt(eighth), theme));
    }
  },

  measure(context) {
    const data = cachedBarData(context);
    const legend = layoutLegend(data, createGroups(data, context.options, context.theme), context);
    return { height: Math.max(1, data.count * 2 - 1 + legend.length) };
  },

  describe(context) {
    const { options } = context;
    const data = cachedBarData(context);
    const whole = { min: 0, max: options.max };
    return describeBars(data, options, { noun: 'gauge', isStacked: true, whole });
  },
};
