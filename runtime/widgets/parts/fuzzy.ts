export interface Match {
  readonly score: number;
  /** The offsets of the letters that matched. */
  readonly offsets: readonly number[];
}

function startsWord(text: string, at: number): boolean {
  return at === 0 || !/[\p{L}\d]/u.test(text.charAt(at - 1));
}

/** Matches when the query's letters stand in the text in order. Runs and starts of words score best. */
export function fuzzyMatch(query: string, written: string): Match | undefined {
  const text = written.toLowerCase();
  const wanted = query.toLowerCase().trim();
  const whole = text.indexOf(wanted);
  const letters = (whole >= 0 ? wanted : wanted.replaceAll(' ', '')).split('');
  const offsets: number[] = [];
  let score = whole >= 0 ? 100 : 0;
  for (const letter of letters) {
    const previous = offsets.at(-1);
    const at = text.indexOf(letter, previous === undefined ? Math.max(0, whole) : previous + 1);
    if (at < 0) return undefined;
    score +=
      (startsWord(text, at) ? 8 : 0) + (at - 1 === previous ? 5 : 0) - (at - (previous ?? 0)) / 10;
    offsets.push(at);
  }
  return { score, offsets };
}

/** The items that match, the best first, and otherwise in their own order. */
export function fuzzyFilter<Item>(
  query: string,
  items: readonly Item[],
  textOf: (item: Item) => string,
): (Match & { item: Item })[] {
  const matches = items.flatMap((item) => {
    const match = fuzzyMatch(query, textOf(item));
    return match ? [{ ...match, item }] : [];
  });
  return matches.sort((a, b) => b.score - a.score);
}
