import { DataError, quote } from '../formats/data-error.ts';

/** Something wrong in a piece of a dashboard's text. */
export interface Mistake {
  readonly message: string;
  /** The words at fault, by which the place is found in the file. */
  readonly fragment?: string;
  /** A warning does not fail validation. */
  readonly isWarning?: boolean;
}

export type Complain = (mistake: Mistake) => void;

/** Edits between two words, where swapping neighbours counts as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const isSwap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replace = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = isSwap ? at(i - 2, j - 2) + 1 : Infinity;
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, replace, swap));
    }
  }
  return at(a.length, b.length);
}

/** A word without its case and separators. */
export function bare(word: string): string {
  return word.toLowerCase().replace(/[-_ ]/g, '');
}

/** A field that no row has may be yet to come; but not if they have it in another case. */
export function refuseMiscased(missing: string, fields: readonly string[]): void {
  const meant = fields.find((name) => name !== missing && bare(name) === bare(missing));
  if (meant === undefined) return;
  throw new DataError(`no row has the field ${quote(missing)}: did you mean ${quote(meant)}?`);
}

/** The known word that was most likely meant. */
export function nearest(word: string, known: Iterable<string>): string | undefined {
  if (word.length > 64) return undefined;
  let best: string | undefined;
  let least = Math.max(1, Math.floor(word.length / 3)) + 1;
  for (const candidate of known) {
    const isClose = Math.abs(candidate.length - word.length) <= least + 2;
    const edits = isClose ? distance(bare(word), bare(candidate)) : Infinity;
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** `unknown type "guage": did you mean "gauge"?`, or else what there is to choose from. */
export function unknown(what: string, word: string, known: Iterable<string>): string {
  const words = [...new Set(known)];
  const meant = nearest(word, words);
  const start = `unknown ${what} "${word}"`;
  if (meant !== undefined) return `${start}: did you mean "${meant}"?`;
  if (words.length === 0) return `${start}: none is defined`;
  return `${start}: choose from ${words.slice(0, 40).join(', ')}${words.length > 40 ? '…' : ''}`;
}

/** Zones are too many to list, and a city alone is a likely way to write one. */
export function unknownZone(word: string): string {
  const zones = ['UTC', ...Intl.supportedValuesOf('timeZone')];
  const byCity = new Map(zones.map((zone) => [zone.slice(zone.lastIndexOf('/') + 1), zone]));
  const meant = nearest(word, zones) ?? byCity.get(nearest(word, byCity.keys()) ?? '');
  const advice = meant ? `did you mean "${meant}"?` : 'name one such as UTC or Europe/Paris';
  return `unknown zone "${word}": ${advice}`;
}
