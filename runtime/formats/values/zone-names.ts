/** The abbreviations of time zones, which `Intl` does not read. */

/** Hours ahead of UTC. A name that several zones share is listed first under its commonest. */
const ZONES: readonly (readonly [number, string])[] = [
  [0, 'Z UT UTC GMT WET'],
  [-10, 'HST'],
  [-9, 'AKST'],
  [-8, 'PST AKDT'],
  [-7, 'MST PDT'],
  [-6, 'CST MDT'],
  [-5, 'EST CDT'],
  [-4, 'AST EDT'],
  [-3.5, 'NST'],
  [-3, 'ADT BRT ART'],
  [-2.5, 'NDT'],
  [5.5, 'IST'],
  [1, 'CET MEZ BST WEST WAT IST'],
  [2, 'CEST MESZ EET SAST CAT IST'],
  [3, 'EEST MSK EAT IDT'],
  [5, 'PKT'],
  [7, 'WIB ICT'],
  [8, 'HKT SGT AWST WITA PHT CST PST'],
  [9, 'JST KST WIT'],
  [9.5, 'ACST'],
  [10, 'AEST'],
  [10.5, 'ACDT'],
  [11, 'AEDT'],
  [12, 'NZST'],
  [13, 'NZDT'],
];

const OFFSETS = new Map<string, number[]>();
for (const [hours, names] of ZONES) {
  for (const name of names.split(' '))
    OFFSETS.set(name, [...(OFFSETS.get(name) ?? []), hours * 3_600_000]);
}

export const ZONE_ABBREVIATIONS: readonly string[] = [...OFFSETS.keys()];

/** The milliseconds ahead of UTC that a name such as `CEST` can stand for, the commonest first. */
export function offsetsNamed(name: string): readonly number[] | undefined {
  return OFFSETS.get(name.toUpperCase());
}
