/** The filter finds what cells show. Writing a cell is slow, so it is done only where that could tell. */
import { hasControls } from '../../screen/ansi.ts';
import { lineText } from '../../screen/line.ts';
import type { Finder } from '../parts/picker/matches.ts';
import { LONGEST } from '../parts/short-text.ts';
import type { Writer } from './cells.ts';

/** All that a number without a unit is written with. */
const PART_OF_NUMBER = /^[-+.,\de]+$/;
/** Such a number is shown as it is, but for zeros that line it up with the rest. */
const SHORT_NUMBER = /^-?\d{1,7}(?:\.\d{1,6})?$/;
/** Values come again, and so many of a column's are remembered with whether they match. */
const MOST_REMEMBERED = 100_000;

function cellFinder({ options, valueAt, lineAt }: Writer, term: string): (at: number) => boolean {
  const isBare = !options.unit && !options.format && !options.thresholds?.some(({ mark }) => mark);
  const skipsNumbers = isBare && !PART_OF_NUMBER.test(term);
  const skipsZeros = isBare && !/[0.]$/.test(term);
  const verdicts = new Map<unknown, boolean>();
  return (index) => {
    const value = valueAt(index);
    if (skipsNumbers && Number.isFinite(value)) return false;
    const digits = skipsZeros && typeof value === 'number' ? String(value) : '';
    if (digits !== '' && SHORT_NUMBER.test(digits)) return digits.includes(term);
    if (isBare && typeof value === 'string' && value.length <= LONGEST && !hasControls(value))
      return value.toLowerCase().includes(term);
    const known = verdicts.get(value);
    if (known !== undefined) return known;
    const holds = lineText(lineAt(index)).toLowerCase().includes(term);
    if (verdicts.size < MOST_REMEMBERED) verdicts.set(value, holds);
    return holds;
  };
}

export function rowFinder(columns: readonly Writer[]): Finder {
  // Text is the quicker to look in, and a match there spares the numbers.
  const inTurn = columns.toSorted((a, b) => Number(a.isNumeric) - Number(b.isNumeric));
  return (term) => {
    const cells = inTurn.map((column) => cellFinder(column, term));
    return (index) => cells.some((holds) => holds(index));
  };
}
