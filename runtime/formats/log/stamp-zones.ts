/** The offsets of the zones that a log's timestamp may name. */
import { zoneOffset } from '../time-zone.ts';
import { offsetsNamed, ZONE_ABBREVIATIONS } from '../values/zone-names.ts';

const HOUR_MS = 3_600_000;

/** Abbreviations with several common meanings, and the reader's zones in which each meaning is taken. */
const AMBIGUOUS: Readonly<Record<string, readonly (readonly [RegExp, number])[]>> = {
  IST: [
    [/Kolkata|Calcutta/, 5.5],
    [/Dublin/, 1],
    [/Jerusalem/, 2],
  ],
  CST: [
    [/Shanghai|Taipei|Macau|Hong_Kong/, 8],
    [/^America\/(?!Havana)/, -6],
  ],
};

const REGION =
  '(?:Africa|America|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific)/[\\w/+-]{3,30}';
const ABBREVIATIONS = ZONE_ABBREVIATIONS.filter((name) => name !== 'Z');

/** A pattern without groups. */
export const ZONE_NAME = `(?:${ABBREVIATIONS.join('|')}|${REGION})`;

function offsetOf(name: string): number | undefined {
  const meanings = AMBIGUOUS[name];
  if (!meanings) return offsetsNamed(name)?.[0];
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  const hours = meanings.find(([zones]) => zones.test(timeZone))?.[1];
  return hours === undefined ? undefined : hours * HOUR_MS;
}

/**
 * Converts what a zone's clocks showed, given as if in UTC, to the moment. NaN if the zone is
 * unknown or ambiguous.
 */
export function fromZone(shown: number, name: string): number {
  if (!name.includes('/')) return shown - (offsetOf(name) ?? Number.NaN);
  const offsetAt = zoneOffset(name);
  return offsetAt ? shown - offsetAt(shown - offsetAt(shown)) : Number.NaN;
}
