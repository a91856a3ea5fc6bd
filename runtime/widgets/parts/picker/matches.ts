/** Finds the items that match a filter. */

/** Given a term in lower case, returns a test for whether the item at an index contains it. */
export type Matcher = (term: string) => (index: number) => boolean;

/** Searches each item's text, which is computed once and cached. */
export function textMatcher(count: number, textAt: (index: number) => string): Matcher {
  let cache: (string | undefined)[] | undefined;
  return (term) => (index) => {
    cache ??= new Array(count);
    const text = cache[index] ?? textAt(index).toLowerCase();
    cache[index] = text;
    return text.includes(term);
  };
}

interface CachedMatches {
  readonly items: readonly unknown[];
  readonly matcher: Matcher;
  readonly terms: readonly string[];
  /** 1 for each item that contains every term. */
  readonly flags: Uint8Array;
}

/** Caches the last matches: typing one more letter only needs those to be tested again. */
export class MatchCache {
  private last?: CachedMatches;

  /** Returns the same array while nothing has changed, so that callers can compare by identity. */
  of(items: readonly unknown[], matcher: Matcher, terms: readonly string[]): Uint8Array {
    const { last } = this;
    const isNarrower =
      last?.items === items &&
      last.matcher === matcher &&
      last.terms.every((old) => terms.some((term) => term.includes(old)));
    const newTerms = isNarrower ? terms.filter((term) => !last.terms.includes(term)) : terms;
    if (isNarrower && newTerms.length === 0) return last.flags;
    const flags = isNarrower ? last.flags.slice() : new Uint8Array(items.length).fill(1);
    // Scan in the data's order, not the sorted one, for memory locality.
    for (const contains of newTerms.map(matcher)) {
      for (let index = 0; index < flags.length; index++)
        if (flags[index] === 1 && !contains(index)) flags[index] = 0;
    }
    this.last = { items, matcher, terms, flags };
    return flags;
  }
}

/** The indexes of the items that match: in `order`, if there is one. */
export function listMatches(flags: Uint8Array, order: readonly number[] | undefined): number[] {
  const listed = new Array<number>((order ?? flags).length);
  let count = 0;
  for (let position = 0; position < listed.length; position++) {
    const index = order?.[position] ?? position;
    if (flags[index] === 1) listed[count++] = index;
  }
  listed.length = count;
  return listed;
}
