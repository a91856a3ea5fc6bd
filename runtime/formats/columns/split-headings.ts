/** Splits the header of an aligned table into headings, which may themselves hold spaces. */
import { isNumeric, splitWords } from './line-kinds.ts';
import {
  findSpans,
  hasTextAt,
  joinWords,
  type MeasuredLine,
  phrasesOf,
  type Span,
  wordsOf,
} from './measured-line.ts';

/**
 * Headings of common tools that often cannot be inferred from the rows. `ss` even runs two
 * together.
 */
const KNOWN_HEADINGS = [
  'Mounted on',
  '(?:Local|Peer|Foreign) Address(?::Port)?',
  '(?:LOCAL|FOREIGN) ADDRESS',
  'Next Hop',
  '(?:OBJ|CACHE) SIZE',
  'Login {1,2}Time',
  'Office Phone',
  'PID/Program name',
  '(?:CONTAINER|IMAGE|NETWORK) ID',
  'MEM USAGE / LIMIT',
  '(?:NET|BLOCK) I/O',
  '(?:CPU|MEM) %(?![^ ])',
];
/** A bar between words parts groups of columns, as in `/proc/net/dev`. */
const HEADER_WORD = new RegExp(
  `(?:${KNOWN_HEADINGS.join('|')})(?= |$|Process)|\\|\\|/|[^ |]+`,
  'g',
);
/** Headings that never take a second word, which rows with empty cells would not show. */
const WHOLE_HEADING = /^(?:Flags|PCPU) /;

/** The rows' evidence on whether a single space in the header separates two columns. */
interface Votes {
  /** Rows with one value across it. */
  spanning: number;
  /** Rows with a value on each side of it. */
  separate: number;
}

export function headerWords(header: MeasuredLine): Span[] {
  return findSpans(header, HEADER_WORD);
}

/** For each header word, the row's words that lie at least partly under it. */
function valuesUnder(words: readonly Span[], row: MeasuredLine): Span[][] {
  const values = wordsOf(row);
  let first = 0;
  return words.map(({ start, end }) => {
    while ((values[first]?.end ?? Infinity) <= start) first++;
    let last = first;
    while ((values[last]?.start ?? Infinity) < end) last++;
    return values.slice(first, last);
  });
}

/** Adds one row's votes. Returns false if a value overflowed, after which positions mean nothing. */
function vote(words: readonly Span[], row: MeasuredLine, votes: readonly Votes[]): boolean {
  const under = valuesUnder(words, row);
  const textOf = ({ start, end }: Span): string =>
    row.ascii.slice(start, Math.min(end, start + 40));
  const isNumber = (word: Span): boolean => isNumeric(textOf(word));
  // An amount with its unit, or a word that starts in the gap without being aligned to the right.
  const isOneValue = (before: Span | undefined, after: Span, left: Span, right: Span): boolean =>
    before
      ? after.start === before.end + 1 && isNumber(before) && /^[kKMGTP]i?B$/.test(textOf(after))
      : after.start === left.end && after.end !== right.end && !isNumber(after);
  for (const [gap, tally] of votes.entries()) {
    const [left, right] = [words[gap], words[gap + 1]];
    if (!left || !right) break;
    const [before, after] = [under[gap]?.at(-1), under[gap + 1]?.[0]];
    const isTight = right.start - left.end <= 1;
    if (before && before.end > left.end && before.end !== right.end) {
      const isOwn = before !== under[gap - 1]?.at(-1);
      if (isOwn && before.start < left.start && isNumber(before)) return false;
      if (!isTight && before === after) return false;
    }
    if (before && before.end > left.end) {
      const isSecond = under[gap]?.[0] !== before && before.end === right.end && isNumber(before);
      // Rows may stand one position to the right of their header, as those of `w` do.
      const isPushing =
        before.end === right.start &&
        after?.start === right.start + 1 &&
        ((before.start !== left.start && after.end !== right.end) ||
          /^\d+[.:]\d+[a-z]$/.test(textOf(before)));
      tally[isSecond || isPushing ? 'separate' : 'spanning']++;
    } else if (after && isOneValue(before, after, left, right)) {
      tally.spanning++;
    } else if (after && (before || (after.start === right.start && after.end !== right.end))) {
      tally.separate++;
    } else if (before?.end === left.end && under[gap]?.length === 1 && before.start > left.start) {
      // A value that is aligned to the right of a word shows that the heading ends there.
      tally.separate++;
    }
  }
  return true;
}

/** Whether most rows have just one space before some heading that the header sets further apart. */
function hasNarrowGutter(header: MeasuredLine, rows: readonly MeasuredLine[]): boolean {
  const isNarrow = (row: MeasuredLine, at: number): boolean =>
    hasTextAt(row, at - 2) && !hasTextAt(row, at - 1) && hasTextAt(row, at);
  return phrasesOf(header).some(
    ({ start }) => rows.filter((row) => isNarrow(row, start)).length * 2 > rows.length,
  );
}

/**
 * Whether every column is aligned to the left, with the same two or more spaces after its widest
 * cell. The tools that print so, such as `docker`, never part columns by one space.
 */
function hasEvenGutters(header: MeasuredLine, rows: readonly MeasuredLine[]): boolean {
  const starts = phrasesOf(header).map(({ start }) => start);
  const gutters = starts.slice(1).map((start, at) => {
    const cells = [header, ...rows].map(({ ascii }) => ascii.slice(starts[at], start));
    // An indent, a wide gap or two numbers in a cell show that its column is not of this kind.
    if (cells.some((cell) => /^ +[^ ]|[^ ] {2,}[^ ]|^\d\S* \d\S* *$/.test(cell))) return 0;
    return start - (starts[at] ?? 0) - Math.max(...cells.map((cell) => cell.trimEnd().length));
  });
  const min = gutters.reduce((low, gutter) => Math.min(low, gutter), Infinity);
  const count = gutters.filter((gutter) => gutter === min).length;
  return min > 1 && min < 5 && count > 1 && count * 2 > gutters.length;
}

/** Whether each row has a word for each of the header's, with numbers on both sides of this gap. */
function isOverTwoNumbers(gap: number, count: number, rows: readonly MeasuredLine[]): boolean {
  const hasNumbers = ({ ascii }: MeasuredLine): boolean => {
    const words = splitWords(ascii);
    return (
      words.length === count && words.slice(gap, gap + 2).every((word) => /^-?\d+$/.test(word))
    );
  };
  return rows.length > 0 && rows.every(hasNumbers);
}

/** Decides which single spaces in the header separate two columns, and which lie within a heading. */
export function findHeadings(header: MeasuredLine, rows: readonly MeasuredLine[]): Span[] {
  const words = headerWords(header);
  const votes = words.slice(1).map(() => ({ spanning: 0, separate: 0 }));
  const overflows = rows.filter((row) => !vote(words, row, votes));
  const narrow = votes.filter((_, gap) => words[gap + 1]?.start === (words[gap]?.end ?? 0) + 1);
  const wide = votes.length - narrow.length;
  // Most tools keep two spaces or more between columns. Look for signs that this one uses only one.
  const isTight =
    wide === 0 ||
    overflows.length > 0 ||
    hasNarrowGutter(header, rows) ||
    (rows.length > 0 && rows.every((row) => phrasesOf(row).length > wide + 1)) ||
    narrow.some(({ spanning, separate }) => separate > 0 && spanning === 0) ||
    (rows.length === 0 && narrow.length > wide);
  // The last column has no gutter to show where it ends.
  const evenUpTo =
    rows.length > 0 && hasEvenGutters(header, rows) ? (phrasesOf(header).at(-1)?.start ?? 0) : 0;
  return joinWords(words, (left, right, gap) => {
    if (right.start - left.end !== 1) return false;
    const text = header.ascii.slice(left.start, right.end);
    // A known heading is already whole.
    if (text.split(' ').length !== 2 || WHOLE_HEADING.test(text)) return false;
    if (!isTight || right.start < evenUpTo) return true;
    if (isOverTwoNumbers(gap, words.length, rows)) return false;
    const { spanning = 0, separate = 0 } = votes[gap] ?? {};
    if (spanning + separate > 0) return spanning > separate;
    return /^[A-Z][a-z]+ [a-z]+$/.test(text);
  });
}

/** A rule in several pieces underlines each heading. */
export function underlinedHeadings(header: MeasuredLine, rule: MeasuredLine): Span[] {
  const words = headerWords(header);
  if (words.length === wordsOf(rule).length) return words;
  return joinWords(
    words,
    (left, right) => right.start - left.end === 1 && hasTextAt(rule, left.end),
  );
}
