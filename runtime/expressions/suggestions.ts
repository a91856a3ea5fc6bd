/** "Did you mean" suggestions for unknown names. */
import { DataError, quote } from '../formats/data-error.ts';

/** The edit distance between two words, where swapping adjacent letters counts as one edit. */
function editDistance(a: string, b: string): number {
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
export function normalizeWord(word: string): string {
  return word.toLowerCase().replace(/[-_ ]/g, '');
}

/**
 * Throws if a missing field exists with different case or separators. Any other missing field is
 * allowed, as it may appear later.
 */
export function rejectWrongCase(missing: string, fields: readonly string[]): void {
  const suggestion = fields.find(
    (name) => name !== missing && normalizeWord(name) === normalizeWord(missing),
  );
  if (suggestion === undefined) return;
  throw new DataError(`no row has the field ${quote(missing)}: did you mean ${quote(suggestion)}?`);
}

/** The known word that was most likely meant. */
export function closestMatch(word: string, known: Iterable<string>): string | undefined {
  if (word.length > 64) return undefined;
  let best: string | undefined;
  let minEdits = Math.max(1, Math.floor(word.length / 3)) + 1;
  for (const candidate of known) {
    const isClose = Math.abs(candidate.length - word.length) <= minEdits + 2;
    const edits = isClose ? editDistance(normalizeWord(word), normalizeWord(candidate)) : Infinity;
    if (edits < minEdits) [best, minEdits] = [candidate, edits];
  }
  return best;
}

/** The few known words that are most like a word, however unlike it they are. */
export function nearestWords(word: string, known: readonly string[], count: number): string[] {
  const wanted = normalizeWord(word.slice(0, 64));
  const distanceTo = (candidate: string): number => {
    const other = normalizeWord(candidate);
    const isPart = wanted.includes(other) || other.includes(wanted);
    return editDistance(wanted, other) / Math.max(wanted.length, other.length) - (isPart ? 1 : 0);
  };
  return known
    .map((candidate) => ({ candidate, distance: distanceTo(candidate) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, count)
    .map(({ candidate }) => candidate);
}

/**
 * Builds a message such as `unknown type "guage": did you mean "gauge"?`. With no close match, it
 * lists the choices.
 */
export function describeUnknown(what: string, word: string, known: Iterable<string>): string {
  const words = [...new Set(known)];
  const suggestion = closestMatch(word, words);
  const start = `unknown ${what} "${word}"`;
  if (suggestion !== undefined) return `${start}: did you mean "${suggestion}"?`;
  if (words.length === 0) return `${start}: none is defined`;
  return `${start}: choose from ${words.slice(0, 40).join(', ')}${words.length > 40 ? '…' : ''}`;
}

/**
 * The message for an unknown time zone. Zones are too many to list, and a city alone is also
 * matched.
 */
export function describeUnknownZone(word: string): string {
  const zones = ['UTC', ...Intl.supportedValuesOf('timeZone')];
  const byCity = new Map(zones.map((zone) => [zone.slice(zone.lastIndexOf('/') + 1), zone]));
  const suggestion =
    closestMatch(word, zones) ?? byCity.get(closestMatch(word, byCity.keys()) ?? '');
  const hint = suggestion
    ? `did you mean "${suggestion}"?`
    : 'name one such as UTC or Europe/Paris';
  return `unknown zone "${word}": ${hint}`;
}
