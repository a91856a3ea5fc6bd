/** The offsets of the zones that a log's timestamp may name. */
import { zoneOffset } from '../time-zone.ts';

const HOUR_MS = 3_600_000;

/** Abbreviations, by their hours ahead of UTC. */
const NAMES_BY_HOURS: readonly (readonly [number, string])[] = [
  [-10, 'HST'],
  [-9, 'AKST'],
  [-8, 'PST AKDT'],
  [-7, 'PDT MST'],
  [-6, 'MDT'],
  [-5, 'EST CDT'],
  [-4, 'EDT AST'],
  [-3.5, 'NST'],
  [-3, 'ADT BRT'],
  [-2.5, 'NDT'],
  [0, 'Z UTC GMT WET'],
  [1, 'CET BST WEST WAT'],
  [2, 'CEST EET SAST CAT'],
  [3, 'EEST MSK EAT IDT'],
  [5, 'PKT'],
  [7, 'WIB ICT'],
  [8, 'HKT SGT AWST WITA'],
  [9, 'JST KST WIT'],
  [9.5, 'ACST'],
  [10, 'AEST'],
  [10.5, 'ACDT'],
  [11, 'AEDT'],
  [12, 'NZST'],
  [13, 'NZDT'],
];
const HOURS = new Map(
  NAMES_BY_HOURS.flatMap(([hours, names]) => names.split(' ').map((name) => [name, hours])),
);

/** Abbreviations with several meanings, and the reader's zones in which each meaning is taken. */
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
const ABBREVIATIONS = [...HOURS.keys(), ...Object.keys(AMBIGUOUS)].filter((name) => name !== 'Z');

/** A pattern without groups. */
export const ZONE_NAME = `(?:${ABBREVIATIONS.join('|')}|${REGION})`;

function hoursOf(name: string): number | undefined {
  const meanings = AMBIGUOUS[name];
  if (!meanings) return HOURS.get(name);
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  return meanings.find(([zones]) => zones.test(timeZone))?.[1];
}

/**
 * Converts what a zone's clocks showed, given as if in UTC, to the moment. NaN if the zone is
 * unknown or ambiguous.
 */
export function fromZone(shown: number, name: string): number {
  if (!name.includes('/')) return shown - (hoursOf(name) ?? Number.NaN) * HOUR_MS;
  const offsetAt = zoneOffset(name);
  return offsetAt ? shown - offsetAt(shown - offsetAt(shown)) : Number.NaN;
}
