import { localOffset } from './time.ts';

/** How far a zone is ahead of UTC at a moment, in milliseconds. */
export type ZoneOffset = (time: number) => number;

const MINUTE_MS = 60_000;
/** Zones change their clocks on the quarter hour. */
const QUARTER_HOUR_MS = 15 * MINUTE_MS;

/** Making a formatter is slow, and `date` asks for its zone in every cell. */
const known = new Map<string, ZoneOffset>();
const MAX_KNOWN_ZONES = 100;

/**
 * Returns the UTC offset function of a zone such as `Asia/Tokyo` or `local`; undefined for an
 * unknown zone.
 */
export function zoneOffset(zone: string): ZoneOffset | undefined {
  if (zone === 'local' || zone === '') return localOffset;
  const offsetAt = known.get(zone) ?? createZoneOffset(zone);
  if (offsetAt && known.size < MAX_KNOWN_ZONES) known.set(zone, offsetAt);
  return offsetAt;
}

function createZoneOffset(zone: string): ZoneOffset | undefined {
  const [, sign, hours, minutes = 0] = /^([-+])([01]\d)(?::?([0-5]\d))?$/.exec(zone) ?? [];
  if (sign) return () => Number(sign + MINUTE_MS) * (60 * Number(hours) + Number(minutes));
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
  let last = { quarter: Number.NaN, offset: 0 };
  return (time) => {
    const quarter = Math.floor(time / QUARTER_HOUR_MS);
    if (quarter !== last.quarter) {
      const [, sign, hours = 0, minutes = 0] =
        /GMT(.)(\d\d):(\d\d)/.exec(format.format(time)) ?? [];
      last = {
        quarter,
        offset: (sign === '+' ? MINUTE_MS : -MINUTE_MS) * (60 * +hours + +minutes),
      };
    }
    return last.offset;
  };
}
