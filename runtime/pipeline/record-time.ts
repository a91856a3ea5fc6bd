import { columnNames } from '../formats/table.ts';
import { toTime } from '../formats/time.ts';
import { columnType } from '../formats/values/column-type.ts';
import { getterOf } from './rows.ts';

export const TIME_FIELD = 'time';
/** In milliseconds since 1970: early in 1973. */
const EARLIEST_TIME = 1e11;
const TIME_LIKE_NAME = /^(?:@?time_?stamp|ts?|date(?:_?time)?|time_\w+|created(?:_?at)?)$/i;

/** Returns a reader of a record's own time, which gives null for a record without one. */
export function timeReader(path = TIME_FIELD): (row: unknown) => number | null {
  const get = getterOf(path);
  let lastCell: unknown;
  let lastTime: number | null = null;
  return (row) => {
    const cell = get(row);
    // Records come in runs with the same time.
    if (cell !== lastCell) {
      lastCell = cell;
      // A small number in an unnamed `time` is more likely a duration.
      const time = cell === undefined ? null : toTime(cell);
      lastTime = time !== null && time < EARLIEST_TIME && path === TIME_FIELD ? null : time;
    }
    return lastTime;
  };
}

/** For rows that have no `time`: the field that looks as if it holds their time instead. */
export function otherTimeField(rows: readonly unknown[]): string | undefined {
  if (timeReader()(rows[0]) !== null) return undefined;
  return columnNames(rows).find((name) => {
    if (!TIME_LIKE_NAME.test(name)) return false;
    const time = timeReader(name)(rows[0]) ?? 0;
    return time >= EARLIEST_TIME || columnType(rows, name).type === 'time';
  });
}
