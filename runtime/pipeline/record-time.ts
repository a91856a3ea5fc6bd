import { toTime } from '../formats/time.ts';
import { getterOf } from './rows.ts';

export const TIME_FIELD = 'time';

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
      lastTime = time !== null && time < 1e11 && path === TIME_FIELD ? null : time;
    }
    return lastTime;
  };
}
