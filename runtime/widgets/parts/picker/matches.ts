/** Which items a filter lets through. */

/** Given a word in lower case, tells whether the item at an index holds it. */
export type Finder = (term: string) => (index: number) => boolean;

/** Looks in each item's text, which it asks for once. */
export function textFinder(count: number, textAt: (index: number) => string): Finder {
  let known: (string | undefined)[] | undefined;
  return (term) => (index) => {
    known ??= new Array(count);
    const text = known[index] ?? textAt(index).toLowerCase();
    known[index] = text;
    return text.includes(term);
  };
}

interface Found {
  readonly items: readonly unknown[];
  readonly finder: Finder;
  readonly terms: readonly string[];
  /** 1 for each item that holds every term. */
  readonly flags: Uint8Array;
}

/** Keeps the last matches, since one more letter can only thin them out. */
export class Matches {
  private last?: Found;

  /** Gives the very same flags while nothing has changed. */
  of(items: readonly unknown[], finder: Finder, terms: readonly string[]): Uint8Array {
    const { last } = this;
    const isNarrower =
      last?.items === items &&
      last.finder === finder &&
      last.terms.every((old) => terms.some((term) => term.includes(old)));
    const fresh = isNarrower ? terms.filter((term) => !last.terms.includes(term)) : terms;
    if (isNarrower && fresh.length === 0) return last.flags;
    const flags = isNarrower ? last.flags.slice() : new Uint8Array(items.length).fill(1);
    // In the data's own order, which is how it lies in memory, whatever the order on the screen.
    for (const holds of fresh.map(finder)) {
      for (let index = 0; index < flags.length; index++)
        if (flags[index] === 1 && !holds(index)) flags[index] = 0;
    }
    this.last = { items, finder, terms, flags };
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
