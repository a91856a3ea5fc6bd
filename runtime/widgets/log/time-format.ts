import { unknownZone } from '../../expressions/mistake.ts';
import { DataError } from '../../formats/data-error.ts';
import { formatTime } from '../../formats/time.ts';
import { offsetsIn } from '../../formats/zone.ts';

/** Formats a record's time by a pattern. */
export type TimeFormatter = (time: string, pattern: string) => string;

export function timeFormatter(zone = 'local'): TimeFormatter {
  const offsetAt = offsetsIn(zone);
  if (!offsetAt) throw new DataError(unknownZone(zone));
  return (written, pattern) => {
    const time = Date.parse(written);
    return Number.isNaN(time) ? '' : formatTime(time, pattern, offsetAt(time));
  };
}
