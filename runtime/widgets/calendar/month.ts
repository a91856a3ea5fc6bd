/** Draws a month: as a small grid with its events listed, or a large one with them inside. */

import type { Area } from '../../screen/area.ts';
import { type Line, lineWidth, span, widestLine } from '../../screen/line.ts';
import { clamp, type Size } from '../../screen/rect.ts';
import { INVERSE, mergeStyles, type Style, UNDERLINE } from '../../screen/style.ts';
import type { Theme } from '../../theme/theme.ts';
import { moreText } from '../parts/counts.ts';
import { faded, guideStyle } from '../parts/shades.ts';
import { emphasised, spaces, styled } from '../parts/styled-lines.ts';
import { dayOfMonth, daysSince, firstDayOf, monthName, WEEKDAYS, weekNumber } from './days.ts';
import type { CalendarEvent } from './events.ts';

export interface MonthView {
  readonly month: number;
  readonly today: number;
  readonly firstWeekday: number;
  readonly hasWeekNumbers: boolean;
  readonly events: readonly CalendarEvent[];
  readonly theme: Theme;
}

/** A row for the month's name, and one for the names of the weekdays. */
const HEADER_ROWS = 2;
const MIN_LIST_WIDTH = 18;
const MIN_LARGE_CELL: Size = { width: 11, height: 3 };

function weekStarts({ month, firstWeekday }: MonthView): number[] {
  const first = firstDayOf(month);
  const start = first - daysSince(firstWeekday, first);
  const length = Math.ceil((firstDayOf(month + 1) - start) / 7);
  return Array.from({ length }, (_, week) => start + week * 7);
}

function gutterWidth(view: MonthView): number {
  return view.hasWeekNumbers ? 5 : 0;
}

/** The smallest size that shows every day. */
export function smallSize(view: MonthView): Size {
  return { width: gutterWidth(view) + 7 * 3 - 1, height: HEADER_ROWS + weekStarts(view).length };
}

function dayNumberLine(
  day: number,
  event: CalendarEvent | undefined,
  { today, theme }: MonthView,
): Line {
  const text = String(dayOfMonth(day));
  const isWeekend = daysSince(0, day) >= 5;
  const plain: Style = isWeekend ? theme.ink.muted : {};
  if (day === today) {
    return emphasised(
      [span(text.padStart(2))],
      mergeStyles(event?.style ?? theme.ink.primary, { attributes: INVERSE }),
    );
  }
  // The underline marks a day with an event even without colour.
  const marked =
    event && emphasised([span(text)], mergeStyles({ attributes: UNDERLINE }, event.style));
  return [spaces(2 - text.length), ...(marked ?? [span(text, plain)])];
}

function drawLabels(area: Area, lines: readonly Line[], theme: Theme): void {
  const shown = lines.length > area.height && area.height > 1 ? area.height - 1 : area.height;
  for (const [y, line] of lines.slice(0, shown).entries()) area.line(0, y, line);
  if (shown < lines.length)
    area.line(0, shown, [span(moreText(lines.length - shown), theme.ink.muted)]);
}

function drawGrid(area: Area, view: MonthView, cell: Size): void {
  const { month, events, theme } = view;
  const [first, end] = [firstDayOf(month), firstDayOf(month + 1)];
  const gutter = gutterWidth(view);
  const isLarge = cell.width >= MIN_LARGE_CELL.width;
  const width = Math.min(area.width, gutter + (isLarge ? 7 * cell.width - 1 : 6 * cell.width + 2));
  area.line(gutter, 0, emphasised([span(monthName(month))]), {
    width: width - gutter,
    align: 'center',
  });
  for (let column = 0; column < 7; column++) {
    const name = WEEKDAYS[(view.firstWeekday + column) % 7] ?? '';
    const short = name.charAt(0).toUpperCase() + name.slice(1, isLarge ? 3 : 2);
    area.text(gutter + column * cell.width, 1, short, theme.ink.muted);
  }

  for (const [week, start] of weekStarts(view).entries()) {
    const y = HEADER_ROWS + week * cell.height;
    if (gutter) area.text(0, y, `W${weekNumber(start)}`, faded(theme.ink.muted, theme, 0.3));
    for (let day = Math.max(start, first); day < Math.min(start + 7, end); day++) {
      const x = gutter + (day - start) * cell.width;
      const own = events.filter((event) => event.first <= day && day <= event.last);
      area.line(x, y, dayNumberLine(day, own.at(-1), view));
      if (!isLarge) continue;
      area.text(x + 3, y, '─'.repeat(cell.width - 4), guideStyle(theme));
      const labels = own.filter(isLabelled).map(({ label, style }) => styled(label, style));
      drawLabels(
        area.sub({ x, y: y + 1, width: cell.width - 1, height: cell.height - 1 }),
        labels,
        theme,
      );
    }
  }
}

function isLabelled({ label }: CalendarEvent): boolean {
  return lineWidth(label) > 0;
}

/** A line for each of the month's labelled events: its days, and then its label. */
export function eventLines({ month, events }: MonthView): Line[] {
  const [first, last] = [firstDayOf(month), firstDayOf(month + 1) - 1];
  const dated = events.filter(isLabelled).map((event) => {
    const [from, to] = [event.first, event.last].map((day) => dayOfMonth(clamp(day, first, last)));
    return { ...event, days: from === to ? `${from}` : `${from}–${to}` };
  });
  const width = dated.reduce((most, { days }) => Math.max(most, days.length), 2);
  return dated.map(({ days, label, style }) => [
    span(days.padStart(width), { fg: style.fg }),
    span(' '),
    ...label,
  ]);
}

function drawSmall(area: Area, view: MonthView): void {
  const { width, height } = area;
  const [gutter, weeks, small] = [gutterWidth(view), weekStarts(view).length, smallSize(view)];
  const list = eventLines(view);
  const isBeside = list.length > 0 && width >= small.width + 3 + MIN_LIST_WIDTH;
  const listWidth = Math.min(width - small.width - 3, widestLine(list));
  const beside = isBeside ? listWidth + 3 : 0;
  const below =
    isBeside || list.length === 0 ? 0 : clamp(height - small.height, 0, list.length + 1);
  const step = Math.floor((width - beside - gutter - 2) / 6);
  const cell = {
    width: clamp(step, 3, 5),
    height: step >= 5 && height - below >= 1 + weeks * 2 ? 2 : 1,
  };
  const grid = {
    width: gutter + 6 * cell.width + 2,
    height: HEADER_ROWS + (weeks - 1) * cell.height + 1,
  };
  const x = Math.max(0, Math.floor((width - grid.width - beside) / 2));
  const y = Math.max(0, Math.floor((height - grid.height - below) / 2));
  drawGrid(area.sub({ x, y, width: width - x, height: height - y }), view, cell);

  const room = isBeside
    ? { x: x + grid.width + 3, y: y + 1, width: listWidth, height: height - y - 1 }
    : { x, y: y + grid.height + 1, width: width - x, height: below - 1 };
  drawLabels(area.sub(room), list, view.theme);
}

export function drawMonth(area: Area, view: MonthView): void {
  const { width, height } = area;
  const [gutter, weeks] = [gutterWidth(view), weekStarts(view).length];
  const fit = {
    width: Math.floor((width - gutter + 1) / 7),
    height: Math.floor((height - HEADER_ROWS) / weeks),
  };
  if (fit.width >= MIN_LARGE_CELL.width && fit.height >= MIN_LARGE_CELL.height)
    drawGrid(area, view, fit);
  else drawSmall(area, view);
}
