/** The abbreviations of time zones, which `Intl` does not read. */

/** Hours ahead of UTC. A name that several zones share is listed under its commonest. */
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
  [1, 'CET MEZ BST WEST WAT'],
  [2, 'CEST MESZ EET SAST CAT'],
  [3, 'EEST MSK EAT IDT'],
  [5, 'PKT'],
  [7, 'WIB ICT'],
  [8, 'HKT SGT AWST WITA PHT'],
  [9, 'JST KST WIT'],
  [9.5, 'ACST'],
  [10, 'AEST'],
  [10.5, 'ACDT'],
  [11, 'AEDT'],
  [12, 'NZST'],
  [13, 'NZDT'],
];

/** The meanings of a shared name, each with the local zones in which it is taken. */
const SHARED: Readonly<Record<string, readonly (readonly [number, RegExp])[]>> = {
  IST: [
    [5.5, /Kolkata|Calcutta/],
    [1, /Dublin/],
    [2, /Jerusalem/],
  ],
  CST: [
    [8, /Shanghai|Taipei|Macau|Hong_Kong|Singapore/],
    [-6, /^America\/(?!Havana)/],
  ],
  PST: [
    [8, /Manila/],
    [-8, /^/],
  ],
};

const HOURS = new Map(
  ZONES.flatMap(([hours, names]) => names.split(' ').map((name) => [name, hours] as const)),
);

export const ZONE_ABBREVIATIONS: readonly string[] = [...HOURS.keys()];

let local: { readonly variable: string | undefined; readonly zone: string } | undefined;

/** Asking `Intl` is slow, and a column asks in every cell. */
function localZone(): string {
  const variable = process.env.TZ;
  if (!local || local.variable !== variable)
    local = { variable, zone: new Intl.DateTimeFormat().resolvedOptions().timeZone };
  return local.zone;
}

export interface NamedZone {
  /** Milliseconds ahead of UTC. */
  readonly offset: number;
  /** Several zones share the name, and the local one is none of them, so this is the commonest. */
  readonly isGuess: boolean;
}

/** The zone that a name such as `CEST` stands for. */
export function zoneNamed(written: string): NamedZone | undefined {
  const name = written.toUpperCase();
  const commonest = HOURS.get(name);
  if (commonest === undefined) return undefined;
  const meanings = SHARED[name];
  const hours = meanings ? meanings.find(([, zones]) => zones.test(localZone()))?.[0] : commonest;
  return { offset: (hours ?? commonest) * 3_600_000, isGuess: hours === undefined };
}
