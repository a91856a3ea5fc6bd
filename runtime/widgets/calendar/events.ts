/** Reads a calendar's events from data of any shape. */
import { DataError, quote } from '../../formats/data-error.ts';
import { field, isRecord } from '../../formats/record.ts';
import { shortLine, shortText } from '../../formats/short-text.ts';
import { toTime } from '../../formats/time.ts';
import type { Color } from '../../screen/color.ts';
import type { Line } from '../../screen/line.ts';
import { mergeStyles, type Style } from '../../screen/style.ts';
import { resolveStyle } from '../../screen/style-words.ts';
import { toPlainText } from '../../screen/text.ts';
import type { Theme } from '../../theme/theme.ts';
import { firstField, itemColor, itemLabel } from '../parts/data/items.ts';
import { isText } from '../parts/data/read-numbers.ts';
import { requireTextRows } from '../parts/data/rows.ts';
import { dayOf } from './days.ts';

export interface CalendarEvent {
  readonly first: number;
  readonly last: number;
  readonly label: Line;
  readonly style: Style;
}

const DATE_FIELDS = ['date', 'start', 'time'];
const DATED_LINE = /^\s*(\d{4}-\d\d-\d\d\S*?)[:,]?(?:\s+(.*))?$/;

function itemsOf(data: unknown): readonly unknown[] {
  if (isText(data)) {
    const lines = toPlainText(data)
      .split(/\r?\n/)
      .filter((line) => line.trim() !== '');
    return lines.length > 1 && !DATED_LINE.test(lines[0] ?? '') ? requireTextRows(data) : lines;
  }
  if (!isRecord(data) || firstField(data, DATE_FIELDS) !== null) return [data ?? []].flat();
  return Object.entries(data).map(([date, value]) =>
    isRecord(value) ? { ...value, date } : { date, label: value },
  );
}

function readDay(value: unknown): number {
  const time = toTime(value);
  if (time === null)
    throw new DataError(`${quote(shortText(value))} is not a date, such as 2025-03-14`);
  return dayOf(time);
}

function toEventRow(item: unknown): unknown {
  if (isRecord(item)) return item;
  const dated = isText(item) && toTime(item) === null ? DATED_LINE.exec(shortText(item)) : null;
  return { date: dated?.[1] ?? item, label: dated?.[2] ?? null };
}

/** Reads the events in the data, sorted by their first day. */
export function readEvents(data: unknown, color: Color, theme: Theme): CalendarEvent[] {
  const events = itemsOf(data)
    .map(toEventRow)
    .flatMap((row): CalendarEvent[] => {
      const [date, end] = [firstField(row, DATE_FIELDS), field(row, 'end')];
      if (isRecord(row) && !DATE_FIELDS.some((name) => name in row))
        throw new DataError('an event needs a "date"');
      if (shortText(date) === '') return [];
      const first = readDay(date);
      const last = shortText(end) === '' ? first : Math.max(first, readDay(end));
      // Data may set a style, but not a hyperlink.
      const own = resolveStyle(shortText(field(row, 'style')).replace(/link:.*/s, ''), theme);
      const style = mergeStyles({ fg: itemColor(row, theme) ?? color }, own);
      return [{ first, last, label: shortLine(itemLabel(row)), style }];
    });
  return events.sort((a, b) => a.first - b.first);
}
