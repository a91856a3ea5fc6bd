export interface Match {
  readonly score: number;
  /** The offsets of the letters that matched. */
  readonly offsets: readonly number[];
}

const IN_WORD = /[\p{L}\d]/uy;

function startsWord(text: string, at: number): boolean {
  IN_WORD.lastIndex = at - 1;
  return at === 0 || !IN_WORD.test(text);
}

/**
 * Matches a text that contains the query's letters in order. Consecutive letters and starts of
 * words score best.
 */
export function fuzzyMatcher(query: string): (text: string) => Match | undefined {
  const wanted = query.toLowerCase().trim();
  const [spaced, unspaced] = [wanted.split(''), wanted.replaceAll(' ', '').split('')];
  return (original) => {
    const text = original.toLowerCase();
    const whole = text.indexOf(wanted);
    const offsets: number[] = [];
    let score = whole >= 0 ? 100 : 0;
    let previous: number | undefined;
    for (const letter of whole >= 0 ? spaced : unspaced) {
      const at = text.indexOf(letter, previous === undefined ? Math.max(0, whole) : previous + 1);
      if (at < 0) return undefined;
      score +=
        (startsWord(text, at) ? 8 : 0) +
        (at - 1 === previous ? 5 : 0) -
        (at - (previous ?? 0)) / 10;
      offsets.push(at);
      previous = at;
    }
    return { score, offsets };
  };
}

/** The items that match, the best first, and otherwise in their own order. */
export function fuzzyFilter<Item>(
  query: string,
  items: readonly Item[],
  textOf: (item: Item) => string,
): (Match & { item: Item })[] {
  const matchOf = fuzzyMatcher(query);
  const matches: (Match & { item: Item })[] = [];
  for (const item of items) {
    const match = matchOf(textOf(item));
    // Not an object spread, which would cost more than finding the match did.
    if (match) matches.push({ item, score: match.score, offsets: match.offsets });
  }
  return matches.sort((a, b) => b.score - a.score);
}
