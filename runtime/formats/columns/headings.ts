import { isNumeric } from './cells.ts';
import {
  type Extent,
  find,
  hasInk,
  joinWords,
  type Printed,
  phrasesOf,
  wordsOf,
} from './printed.ts';

/** Headings of everyday tools that their rows often cannot settle. `ss` even runs two together. */
const KNOWN = [
  'Mounted on',
  '(?:Local|Peer|Foreign) Address(?::Port)?',
  'PID/Program name',
  '(?:CONTAINER|IMAGE|NETWORK) ID',
  'MEM USAGE / LIMIT',
  '(?:NET|BLOCK) I/O',
  '(?:CPU|MEM) %(?![^ ])',
];
const HEADER_WORD = new RegExp(`(?:${KNOWN.join('|')})(?= |$|Process)|[^ ]+`, 'g');

/** What the rows say of a single space in the header. */
interface Votes {
  /** Rows with one value across it. */
  crossed: number;
  /** Rows with a value on each side of it. */
  parted: number;
}

export function headerWords(header: Printed): Extent[] {
  return find(header, HEADER_WORD);
}

/** For each header word, the row's words that lie at least partly under it. */
function beneath(words: readonly Extent[], row: Printed): Extent[][] {
  const values = wordsOf(row);
  let first = 0;
  return words.map(({ start, end }) => {
    while ((values[first]?.end ?? Infinity) <= start) first++;
    let last = first;
    while ((values[last]?.start ?? Infinity) < end) last++;
    return values.slice(first, last);
  });
}

/** Adds one row's votes. Gives false if a value overflowed, after which positions mean nothing. */
function vote(words: readonly Extent[], row: Printed, votes: readonly Votes[]): boolean {
  const under = beneath(words, row);
  const isNumber = ({ start, end }: Extent): boolean =>
    end - start < 40 && isNumeric(row.ink.slice(start, end));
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
      tally[isSecond ? 'parted' : 'crossed']++;
    } else if (after && (before || (after.start === right.start && after.end !== right.end))) {
      tally.parted++;
    }
  }
  return true;
}

/** Decides which single spaces in the header part two columns, and which lie within a heading. */
export function findHeadings(header: Printed, rows: readonly Printed[]): Extent[] {
  const words = headerWords(header);
  const votes = words.slice(1).map(() => ({ crossed: 0, parted: 0 }));
  const overflows = rows.filter((row) => !vote(words, row, votes));
  const narrow = votes.filter((_, gap) => words[gap + 1]?.start === (words[gap]?.end ?? 0) + 1);
  const wide = votes.length - narrow.length;
  // Most tools keep two spaces or more between columns. The others give themselves away.
  const isTight =
    wide === 0 ||
    overflows.length > 0 ||
    (rows.length > 0 && rows.every((row) => phrasesOf(row).length > wide + 1)) ||
    narrow.some(({ crossed, parted }) => parted > 0 && crossed === 0) ||
    (rows.length === 0 && narrow.length > wide);
  return joinWords(words, (left, right, gap) => {
    if (right.start - left.end !== 1) return false;
    const text = header.ink.slice(left.start, right.end);
    // A known heading is already whole.
    if (text.split(' ').length > 2) return false;
    if (!isTight) return true;
    const { crossed = 0, parted = 0 } = votes[gap] ?? {};
    if (crossed + parted > 0) return crossed > parted;
    return /^[A-Z][a-z]+ [a-z]+$/.test(text);
  });
}

/** A rule in several pieces underlines each heading. */
export function underlinedHeadings(header: Printed, rule: Printed): Extent[] {
  return joinWords(
    headerWords(header),
    (left, right) => right.start - left.end === 1 && hasInk(rule, left.end),
  );
}
