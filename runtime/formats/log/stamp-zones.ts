/** The offsets of the zones that a log's timestamp may name. */
import { zoneOffset } from '../time-zone.ts';
import { ZONE_ABBREVIATIONS, zoneNamed } from '../values/zone-names.ts';

const REGION =
  '(?:Africa|America|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific)/[\\w/+-]{3,30}';
const ABBREVIATIONS = ZONE_ABBREVIATIONS.filter((name) => name !== 'Z');

/** A pattern without groups. */
export const ZONE_NAME = `(?:${ABBREVIATIONS.join('|')}|${REGION})`;

/**
 * Converts what a zone's clocks showed, given as if in UTC, to the moment. NaN if the zone is
 * unknown or ambiguous.
 */
export function fromZone(shown: number, name: string): number {
  const zone = zoneNamed(name);
  if (zone) return zone.isGuess ? Number.NaN : shown - zone.offset;
  const offsetAt = zoneOffset(name);
  return offsetAt ? shown - offsetAt(shown - offsetAt(shown)) : Number.NaN;
}
