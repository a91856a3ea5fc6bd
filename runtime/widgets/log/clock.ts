import { unknownZone } from '../../expressions/mistake.ts';
import { DataError } from '../../formats/data-error.ts';
import { formatTime } from '../../formats/time.ts';
import { offsetsIn } from '../../formats/zone.ts';

/** Writes a record's time by a pattern. */
export type WriteTime = (time: string, pattern: string) => string;

export function timeWriter(zone = 'local'): WriteTime {
  const offsetAt = offsetsIn(zone);
  if (!offsetAt) throw new DataError(unknownZone(zone));
  return (written, pattern) => {
    const time = Date.parse(written);
    return Number.isNaN(time) ? '' : formatTime(time, pattern, offsetAt(time));
  };
}
