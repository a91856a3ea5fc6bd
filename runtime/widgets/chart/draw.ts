/** Draws a chart that has been laid out: its labels, axes, thresholds, series and cursor. */
import type { Thresholds } from '../../expressions/resolved-options.ts';
import type { Area } from '../../screen/area.ts';
import type { Theme } from '../../theme/theme.ts';
import {
  drawAxes,
  drawGridLines,
  drawHorizontalRule,
  drawZeroLine,
  type Plot,
} from '../parts/plot/axes.ts';
import { faded } from '../parts/shades.ts';
import type { Context } from '../widget.ts';
import { drawCursorLine, drawReadout } from './cursor-readout.ts';
import type { Options } from './data.ts';
import type { ChartLayout, LayoutState } from './layout.ts';
import { drawMarks, type MarksContext } from './marks.ts';
import { axisOptions } from './series-options.ts';
import { drawStacks } from './stack-marks.ts';
import { positionOf } from './transform.ts';

function drawLabels(area: Area, { legend, xLabel, yLabel }: ChartLayout, theme: Theme): void {
  const style = theme.ink.muted;
  if (yLabel) area.line(0, 0, yLabel, { style });
  for (const { x, y, line } of legend) area.line(x, y, line);
  if (xLabel) area.line(0, area.height - 1, xLabel, { align: 'center', style });
}

function drawThresholds({ area, y }: Plot, levels: Thresholds | undefined, theme: Theme): void {
  for (const { from, style } of levels ?? []) {
    if (from > y.min) drawHorizontalRule(area, y, from, faded(style, theme, 0.4));
  }
}

export function drawChart(
  area: Area,
  layout: ChartLayout,
  context: Context<Options, LayoutState>,
): void {
  const { options, state, theme } = context;
  const { plotted, band, body, axes } = layout;
  const { traces } = plotted;
  drawLabels(area, layout, theme);
  const plot = drawAxes(area.sub(body), axes, theme);
  const rightPlot = axes.right && { ...plot, y: axes.right };
  const mainPlot = rightPlot && traces.every(({ isRight }) => isRight) ? rightPlot : plot;

  // A scatter plot has no grid lines, as their dots would look like data.
  if (plot.area.height > 3 && traces.every(({ kind }) => kind !== 'scatter'))
    drawGridLines(mainPlot, theme);
  drawZeroLine(plot.area, mainPlot.y, theme);
  const position = positionOf(options);
  // Thresholds are values on the left axis, which has no place for them if it is one of shares.
  const levels =
    options.stack === 'percent' || mainPlot !== plot
      ? undefined
      : options.thresholds?.map((each) => ({ ...each, from: position(each.from) }));
  const shownAs = options['show-thresholds'];
  if (!shownAs) drawThresholds(plot, levels, theme);
  // Several series are told apart by colour, so by default thresholds recolour only a single one.
  const recolours = shownAs ? shownAs !== 'lines' : traces.length === 1;
  const thresholds = recolours ? levels : undefined;
  const isSpaced = plotted.axis !== 'history';
  const left = { theme, position, thresholds, band, isSpaced, marker: options.marker, ...plot };
  const marks: MarksContext = rightPlot
    ? {
        ...left,
        right: { ...left, ...rightPlot, position: positionOf(axisOptions(options, true)) },
      }
    : left;
  drawStacks(marks, traces);
  // Lines that were requested go over a stack, which would hide them.
  if (shownAs && shownAs !== 'color') drawThresholds(plot, levels, theme);
  if (state.cursor) drawCursorLine(plot, state.cursor, context);
  drawMarks(marks, traces);
  if (state.cursor) drawReadout(area, marks, layout, state.cursor, context);
}
