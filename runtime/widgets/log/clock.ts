import { DataError } from '../../formats/data-error.ts';
import { formatTime, localOffset } from '../../formats/time.ts';

/** Writes a record's time by a pattern. */
export type WriteTime = (time: string, pattern: string) => string;

const MINUTE = 60_000;
/** Zones change their clocks on the quarter hour. */
const QUARTER = 15 * MINUTE;

function offsetsIn(zone: string): (time: number) => number {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
  } catch {
    throw new DataError(`unknown zone "${zone}": name one such as UTC or Europe/Paris`);
  }
  let last = { quarter: Number.NaN, offset: 0 };
  return (time) => {
    const quarter = Math.floor(time / QUARTER);
    if (quarter !== last.quarter) {
      const [, sign, hours = 0, minutes = 0] =
        /GMT(.)(\d\d):(\d\d)/.exec(format.format(time)) ?? [];
      last = { quarter, offset: (sign === '+' ? MINUTE : -MINUTE) * (60 * +hours + +minutes) };
    }
    return last.offset;
  };
}

export function timeWriter(zone = 'local'): WriteTime {
  const offsetAt = zone === 'local' || zone === '' ? localOffset : offsetsIn(zone);
  return (written, pattern) => {
    const time = Date.parse(written);
    return Number.isNaN(time) ? '' : formatTime(time, pattern, offsetAt(time));
  };
}
