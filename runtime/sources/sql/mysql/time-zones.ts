/** A TIMESTAMP is a moment, but MySQL sends it in the session's zone and does not say the offset. */

import { field } from '../../../formats/record.ts';
import { formatTime } from '../../../formats/time.ts';

type Row = Record<string, unknown>;

const HOUR = /^[1-9]\d{3}-\d\d-\d\dT\d\d/;
const HOURS_A_QUERY = 500;

/** The offset of a zone that has only one, such as `+02:00`. */
function fixedOffset(zone: string): string | undefined {
  if (/^(?:UTC|[-+]00:00)$/.test(zone)) return 'Z';
  return /^[-+]\d\d:\d\d$/.test(zone) ? zone : undefined;
}

/**
 * Appends its offset to each time in these columns. Only the server knows its zone's rules, so
 * `select` has it convert each hour that occurs.
 */
export async function addOffsets(
  rows: readonly Row[],
  names: readonly string[],
  zone: string,
  select: (sql: string) => Promise<unknown>,
): Promise<void> {
  const hourOf = (cell: unknown): string | undefined => HOUR.exec(String(cell))?.[0];
  const fixed = fixedOffset(zone);
  const hoursIn = (name: string): string[] => rows.flatMap((row) => hourOf(row[name]) ?? []);
  const hours = fixed ? [] : [...new Set(names.flatMap(hoursIn))];
  const offsets = new Map<string, string>();
  for (let at = 0; at < hours.length; at += HOURS_A_QUERY) {
    const batch = hours.slice(at, at + HOURS_A_QUERY);
    const moments = await select(`select ${batch.map((hour) => `unix_timestamp('${hour}:30')`)}`);
    for (const [index, hour] of batch.entries()) {
      const offset = Date.parse(`${hour}:30Z`) - Number(field(moments, index)) * 1000;
      offsets.set(hour, offset === 0 ? 'Z' : formatTime(0, 'Z', offset));
    }
  }
  for (const name of names) {
    for (const row of rows) {
      const hour = hourOf(row[name]);
      if (hour) row[name] = `${row[name]}${fixed ?? offsets.get(hour)}`;
    }
  }
}
