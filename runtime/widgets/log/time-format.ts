import { describeUnknownZone } from '../../expressions/suggestions.ts';
import { DataError } from '../../formats/data-error.ts';
import { formatTime } from '../../formats/time.ts';
import { zoneOffset } from '../../formats/time-zone.ts';

/** Formats a record's time by a pattern. */
export type TimeFormatter = (time: string, pattern: string) => string;

export function timeFormatter(zone = 'local'): TimeFormatter {
  const offsetAt = zoneOffset(zone);
  if (!offsetAt) throw new DataError(describeUnknownZone(zone));
  // Records come in runs with one time, and each is formatted to be measured and again to be drawn.
  let last = { written: '', pattern: '', text: '' };
  return (written, pattern) => {
    if (written === last.written && pattern === last.pattern) return last.text;
    const time = Date.parse(written);
    const text = Number.isNaN(time) ? '' : formatTime(time, pattern, offsetAt(time));
    last = { written, pattern, text };
    return text;
  };
}
