import { localOffset } from './time.ts';

/** How far a zone is ahead of UTC at a moment, in milliseconds. */
export type Offsets = (time: number) => number;

const MINUTE = 60_000;
/** Zones change their clocks on the quarter hour. */
const QUARTER = 15 * MINUTE;

/** The offsets of a zone such as `Asia/Tokyo` or `local`, if there is such a zone. */
export function offsetsIn(zone: string): Offsets | undefined {
  if (zone === 'local' || zone === '') return localOffset;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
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
