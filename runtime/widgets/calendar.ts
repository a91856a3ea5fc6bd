import type * as schema from '../../schema/widgets/calendar.ts';
import type { Resolved } from '../expressions/resolved.ts';
import { DataError, quote } from '../formats/data-error.ts';
import { toTime } from '../formats/time.ts';
import { lineText } from '../screen/line.ts';
import { dayOf, firstDayOf, monthName, monthOf, WEEKDAYS } from './calendar/days.ts';
import { type CalendarEvent, readEvents } from './calendar/events.ts';
import { drawMonth, listOf, type Page, smallSize } from './calendar/month.ts';
import { Memo } from './parts/memo.ts';
import { DAY } from './parts/plot/time-ticks.ts';
import { counted, listed, phrase } from './parts/words.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.calendar>;

interface State {
  readonly events: Memo<CalendarEvent[]>;
  /** How many months on the user has turned. */
  turned: number;
}

const TURNS = new Map([
  ['left', -1],
  ['right', 1],
  ['page-up', -12],
  ['page-down', 12],
]);

function homeMonth({ month }: Options, now: number): number {
  if (month === undefined) return monthOf(now);
  const time = toTime(/^\d{4}-\d\d$/.test(month) ? `${month}-01` : month);
  if (time === null || monthOf(time) >= 10_000 * 12)
    throw new DataError(`${quote(month)} is not a month, such as 2025-03`);
  return monthOf(time);
}

function pageOf({ options, state, theme, now }: Context<Options, State>): Page {
  const { data, color = theme.colors.secondary } = options;
  const month = homeMonth(options, now) + state.turned;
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
  state: () => ({ events: new Memo(), turned: 0 }),

  draw(area, context) {
    drawMonth(area, pageOf(context));
    // Today moves on at midnight.
    context.redrawIn(new Date(context.now).setHours(24, 0, 0, 0) - context.now);
  },

  measure(context) {
    const page = pageOf(context);
    const { width, height } = smallSize(page);
    const listed = listOf(page).length;
    return { width, height: height + (listed > 0 ? listed + 1 : 0) };
  },

  handle(event, { state }) {
    if (event.type !== 'key') return false;
    const turn = event.key === 'home' ? -state.turned : TURNS.get(event.key);
    state.turned += turn ?? 0;
    return turn !== undefined;
  },

  hints: ({ state }) => [
    { keys: '←→', label: 'month' },
    ...(state.turned === 0 ? [] : [{ keys: 'home', label: 'back' }]),
  ],

  describe(context) {
    const { month, today, events } = pageOf(context);
    const dateOf = (day: number): string => {
      const date = new Date(day * DAY);
      return `${date.getUTCDate()} ${monthName(date.getUTCFullYear() * 12 + date.getUTCMonth())}`;
    };
    const lines = events.map(({ first, last, label }) =>
      phrase(
        first === last ? dateOf(first) : `${dateOf(first)} to ${dateOf(last)}`,
        lineText(label),
      ),
    );
    return {
      value: phrase(
        monthName(month),
        month === monthOf(context.now) && `today is ${dateOf(today)}`,
        counted(events.length, 'event'),
      ),
      lines: listed(lines.length, (index) => lines[index] ?? ''),
    };
  },
};
