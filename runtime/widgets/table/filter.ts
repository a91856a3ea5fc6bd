/**
 * Matches filter terms against the text that cells show. Formatting a cell is slow, so it is
 * skipped wherever the raw value decides the match.
 */

import { MAX_TEXT_LENGTH } from '../../formats/short-text.ts';
import { hasControls } from '../../screen/ansi.ts';
import { lineText } from '../../screen/line.ts';
import type { Matcher } from '../parts/picker/matches.ts';
import type { ColumnFormatter } from './cells.ts';

/** The characters that can appear in a formatted number without a unit. */
const PART_OF_NUMBER = /^[-+.,\de]+$/;
/** Numbers like this are shown unchanged, apart from trailing zeros for alignment. */
const SHORT_NUMBER = /^-?\d{1,7}(?:\.\d{1,6})?$/;
/** Values recur, so whether they match is cached, for up to this many in a column. */
const MAX_CACHED_VALUES = 100_000;

function cellMatcher(
  { options, valueAt, lineAt }: ColumnFormatter,
  term: string,
): (at: number) => boolean {
  const isUnformatted =
    !options.unit &&
    !options.format &&
    !options.mappings &&
    !options.kind &&
    !options.thresholds?.some(({ mark }) => mark);
  const skipsNumbers = isUnformatted && !PART_OF_NUMBER.test(term);
  const skipsZeros = isUnformatted && !/[0.]$/.test(term);
  const cache = new Map<unknown, boolean>();
  return (index) => {
    const value = valueAt(index);
    if (skipsNumbers && Number.isFinite(value)) return false;
    const digits = skipsZeros && typeof value === 'number' ? String(value) : '';
    if (digits !== '' && SHORT_NUMBER.test(digits)) return digits.includes(term);
    if (
      isUnformatted &&
      typeof value === 'string' &&
      value.length <= MAX_TEXT_LENGTH &&
      !hasControls(value)
    )
      return value.toLowerCase().includes(term);
    const cached = cache.get(value);
    if (cached !== undefined) return cached;
    const matches = lineText(lineAt(index)).toLowerCase().includes(term);
    if (cache.size < MAX_CACHED_VALUES) cache.set(value, matches);
    return matches;
  };
}

export function rowMatcher(columns: readonly ColumnFormatter[]): Matcher {
  // Search text columns first: they are quicker, and a match there skips the numeric ones.
  const textFirst = columns.toSorted((a, b) => Number(a.isNumeric) - Number(b.isNumeric));
  return (term) => {
    const cells = textFirst.map((column) => cellMatcher(column, term));
    return (index) => cells.some((matches) => matches(index));
  };
}
