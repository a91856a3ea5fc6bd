import { describeUnknownZone } from '../../expressions/suggestions.ts';
import { DataError } from '../../formats/data-error.ts';
import { formatTime } from '../../formats/time.ts';
import { zoneOffset } from '../../formats/time-zone.ts';

/** Formats a record's time by a pattern. */
export type TimeFormatter = (time: string, pattern: string) => string;

export function timeFormatter(zone = 'local'): TimeFormatter {
  const offsetAt = zoneOffset(zone);
  if (!offsetAt) throw new DataError(describeUnknownZone(zone));
  return (written, pattern) => {
    const time = Date.parse(written);
    return Number.isNaN(time) ? '' : formatTime(time, pattern, offsetAt(time));
  };
}
