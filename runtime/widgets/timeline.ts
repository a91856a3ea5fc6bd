import type { Area } from '../screen/area.ts';
import { lineText, lineWidth, span, widestLine } from '../screen/line.ts';
import { clamp, isEmpty } from '../screen/rect.ts';
import { INVERSE } from '../screen/style.ts';
import { toLine } from '../screen/text.ts';
import type { Theme } from '../theme/theme.ts';
import { moreText } from './parts/counts.ts';
import { trackedCacheKeys } from './parts/data/series.ts';
import { describeItems, formatCount, joinPhrases, NO_DATA } from './parts/describe.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { Memo } from './parts/memo.ts';
import { drawAxes } from './parts/plot/axes.ts';
import { fillPattern } from './parts/plot/fill-patterns.ts';
import { legendRows } from './parts/plot/legend.ts';
import { normalize, type Scale } from './parts/plot/scale.ts';
import { timeTicks } from './parts/plot/time-ticks.ts';
import { solid } from './parts/shades.ts';
import { type Period, type Periods, readPeriods } from './timeline/periods.ts';
import type { Options } from './timeline/tracks.ts';
import type { Context, Widget } from './widget.ts';

const MAX_PITCH = 4;

function cachedPeriods({
  options,
  state,
  theme,
  decimal,
}: Context<Options, Memo<Periods>>): Periods {
  return state.get([options, theme, decimal, ...trackedCacheKeys(options.data)], () =>
    readPeriods(options, theme, decimal),
  );
}

/** The period that each column shows. A short one wins over a long one, so a brief outage is seen. */
function periodsByColumn(periods: readonly Period[], extent: Scale, width: number) {
  const columns = new Array<Period | undefined>(width).fill(undefined);
  for (const period of periods.toSorted((a, b) => b.to - b.from - (a.to - a.from))) {
    const start = Math.min(width - 1, Math.round(normalize(extent, period.from) * width));
    columns.fill(
      period,
      start,
      Math.max(start + 1, Math.round(normalize(extent, period.to) * width)),
    );
  }
  return columns;
}

/** A band that `touches` the one above is drawn a little lower, and has no room for names. */
function drawBand(
  area: Area,
  periods: readonly Period[],
  extent: Scale,
  touches: boolean,
  theme: Theme,
): void {
  const columns = periodsByColumn(periods, extent, area.width);
  for (let x = 0, end = 1; x < columns.length; x = end++) {
    const state = columns[x]?.state;
    while (end < columns.length && columns[end]?.state === state) end++;
    if (!state) continue;
    const pattern = fillPattern(state.index, theme);
    const style = { fg: state.color };
    const fill = (pattern ?? (touches ? '▆' : '█')).repeat(end - x);
    for (let y = 0; y < area.height; y++)
      area.text(x, y, fill, pattern || touches ? style : solid(style));
    const name = toLine(` ${state.name} `);
    if (!touches && lineWidth(name) <= end - x)
      area.line(x, (area.height - 1) >> 1, name, { style: { ...style, attributes: INVERSE } });
  }
}

export const timeline: Widget<Options, Memo<Periods>> = {
  state: () => new Memo(),

  draw(area, context) {
    const { options, theme } = context;
    if (isEmpty(area)) return;
    const { rows, states, extent, isTimed } = cachedPeriods(context);
    if (states.length === 0) return drawEmpty(area, theme);

    // The legend and the axis make way for the rows, unless some would be left out anyway.
    const spare = rows.length > area.height && area.height >= 6 ? 2 : area.height - rows.length;
    const axisRows = isTimed ? clamp(spare, 0, spare > rows.length + 2 ? 2 : 1) : 0;
    const entryAt = (at: number) => ({
      color: states[at]?.color ?? theme.colors.muted,
      mark: fillPattern(states[at]?.index ?? 0, theme),
      label: [span(states[at]?.name ?? '')],
    });
    const legendSize = {
      width: area.width,
      height: options.legend ? Math.min(2, spare - axisRows) : 0,
    };
    const legend = legendRows(states.length, entryAt, legendSize, theme);
    for (const [y, line] of legend.entries()) area.line(0, y, line, { align: 'right' });

    const room = area.height - legend.length - axisRows;
    const shown = rows.slice(0, rows.length > room && room > 1 ? room - 1 : room);
    const pitch = clamp(Math.floor((room + 1) / rows.length), 1, MAX_PITCH);
    const band = Math.max(1, pitch - 1);
    const height = Math.min(room, (rows.length - 1) * pitch + band);
    const top = legend.length + ((room - height + 1) >> 1);
    const labelWidth = Math.min(
      Math.floor(area.width / 3),
      widestLine(shown.map(({ label }) => label)),
    );
    const x = labelWidth > 0 ? labelWidth + 1 : 0;
    const width = area.width - x;

    const body = area.sub({ x: 0, y: top, width: area.width, height: height + axisRows });
    const ticks = isTimed ? timeTicks(extent, width) : [];
    drawAxes(
      body,
      { rect: { x, y: 0, width, height }, x: { ...extent, ticks }, y: { ...extent, ticks: [] } },
      theme,
    );
    for (const [at, { label, periods }] of shown.entries()) {
      const y = at * pitch;
      body.line(0, y + ((band - 1) >> 1), label, { width: labelWidth });
      drawBand(
        body.sub({ x, y, width, height: band }),
        periods,
        extent,
        pitch === 1 && rows.length > 1,
        theme,
      );
    }
    if (shown.length < Math.min(rows.length, room))
      body.line(0, shown.length, toLine(moreText(rows.length - shown.length)), {
        style: theme.ink.muted,
      });
  },

  measure(context) {
    const { rows, isTimed } = cachedPeriods(context);
    return { height: Math.max(1, rows.length + Number(isTimed) + Number(context.options.legend)) };
  },

  describe(context) {
    const { rows, states, extent } = cachedPeriods(context);
    if (states.length === 0) return { value: NO_DATA };
    const lines = describeItems(rows.length, (at) => {
      const { label = [], periods = [] } = rows[at] ?? {};
      const last = periods.at(-1);
      const changes = periods.filter(
        ({ state }, index) => index > 0 && state !== periods[index - 1]?.state,
      );
      return joinPhrases(
        lineText(label),
        last?.to === extent.max ? last.state.name : NO_DATA,
        formatCount(changes.length, 'change'),
      );
    });
    return {
      value: joinPhrases(formatCount(rows.length, 'row'), formatCount(states.length, 'state')),
      lines,
    };
  },
};
