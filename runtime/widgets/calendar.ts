import type * as schema from '../../schema/widgets/calendar.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { DataError, quote } from '../formats/data-error.ts';
import { toTime } from '../formats/time.ts';
import { lineText } from '../screen/line.ts';
import { dayOf, firstDayOf, monthName, monthOf, WEEKDAYS } from './calendar/days.ts';
import { type CalendarEvent, readEvents } from './calendar/events.ts';
import { drawMonth, eventLines, type MonthView, smallSize } from './calendar/month.ts';
import { describeItems, formatCount, joinPhrases } from './parts/describe.ts';
import { Memo } from './parts/memo.ts';
import { DAY_MS } from './parts/plot/time-ticks.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.calendar>;

interface State {
  readonly events: Memo<CalendarEvent[]>;
  /** How many months the user has moved from the initial one. */
  monthOffset: number;
}

const MONTH_KEYS = new Map([
  ['left', -1],
  ['right', 1],
  ['page-up', -12],
  ['page-down', 12],
]);

function initialMonth({ month }: Options, now: number): number {
  if (month === undefined) return monthOf(now);
  const time = toTime(/^\d{4}-\d\d$/.test(month) ? `${month}-01` : month);
  if (time === null || monthOf(time) >= 10_000 * 12)
    throw new DataError(`${quote(month)} is not a month, such as 2025-03`);
  return monthOf(time);
}

function monthView({ options, state, theme, now }: Context<Options, State>): MonthView {
  const { data, color = theme.colors.secondary } = options;
  const month = initialMonth(options, now) + state.monthOffset;
  const [first, end] = [firstDayOf(month), firstDayOf(month + 1)];
  const events = state.events.get([data, color, theme], () => readEvents(data, color, theme));
  return {
    month,
    today: dayOf(now),
    firstWeekday: WEEKDAYS.indexOf(options['first-weekday']),
    hasWeekNumbers: options['week-numbers'],
    events: events.filter((event) => event.first < end && event.last >= first),
    theme,
  };
}

export const calendar: Widget<Options, State> = {
  state: () => ({ events: new Memo(), monthOffset: 0 }),

  draw(area, context) {
    drawMonth(area, monthView(context));
    // The mark for today moves at midnight.
    context.redrawIn(new Date(context.now).setHours(24, 0, 0, 0) - context.now);
  },

  measure(context) {
    const view = monthView(context);
    const { width, height } = smallSize(view);
    const listed = eventLines(view).length;
    return { width, height: height + (listed > 0 ? listed + 1 : 0) };
  },

  handle(event, { state }) {
    if (event.type !== 'key') return false;
    const turn = event.key === 'home' ? -state.monthOffset : MONTH_KEYS.get(event.key);
    state.monthOffset += turn ?? 0;
    return turn !== undefined;
  },

  hints: ({ state }) => [
    { keys: '←→', label: 'month' },
    ...(state.monthOffset === 0 ? [] : [{ keys: 'home', label: 'back' }]),
  ],

  describe(context) {
    const { month, today, events } = monthView(context);
    const dateOf = (day: number): string => {
      const date = new Date(day * DAY_MS);
      return `${date.getUTCDate()} ${monthName(date.getUTCFullYear() * 12 + date.getUTCMonth())}`;
    };
    const lines = events.map(({ first, last, label }) =>
      joinPhrases(
        first === last ? dateOf(first) : `${dateOf(first)} to ${dateOf(last)}`,
        lineText(label),
      ),
    );
    return {
      value: joinPhrases(
        monthName(month),
        month === monthOf(context.now) && `today is ${dateOf(today)}`,
        formatCount(events.length, 'event'),
      ),
      lines: describeItems(lines.length, (index) => lines[index] ?? ''),
    };
  },
};
