import { clamp } from '../../../screen/rect.ts';
import { sameAs } from '../data/row-key.ts';

/** Some items as they are listed: sorted or filtered by `order`, or else all, as they come. */
export interface Listing {
  readonly items: readonly unknown[];
  readonly order?: readonly number[];
}

export interface Selection {
  position: number;
  /** Whether the user has moved it. Until then it gives way, rather than scroll the view. */
  isChosen: boolean;
  /** The item that it is on, and the listing that `position` counts in. */
  on?: { readonly listing: Listing; readonly index: number };
}

export function countOf({ items, order }: Listing): number {
  return (order ?? items).length;
}

/** Which of the items is listed at a position. */
export function indexAt({ order }: Listing, position: number): number {
  return order?.[position] ?? position;
}

export function select(selection: Selection, listing: Listing, position: number): void {
  const count = countOf(listing);
  if (count === 0) return;
  selection.position = clamp(position, 0, count - 1);
  selection.on = { listing, index: indexAt(listing, selection.position) };
}

/** Searches outwards, since a row seldom moves far, and the nearest of two alike is the likelier. */
function nearest(from: number, count: number, isIt: (at: number) => boolean): number | undefined {
  for (let step = 0; from + step < count || from - step >= 0; step++) {
    if (from + step < count && isIt(from + step)) return from + step;
    if (step > 0 && from - step >= 0 && isIt(from - step)) return from - step;
  }
  return undefined;
}

/**
 * Keeps the selection on its item in a new listing. If the item has gone, the selection stays where
 * it was; if a filter hides it, or it was not chosen and has left the first `page`, it goes first.
 */
export function follow(
  selection: Selection,
  listing: Listing,
  page: number,
  rowKey?: string,
): void {
  const { on, isChosen } = selection;
  if (on?.listing === listing) return;
  const count = isChosen ? countOf(listing) : Math.min(countOf(listing), page);
  const from = Math.min(selection.position, count - 1);
  const isSameData = on?.listing.items === listing.items;
  let found: number | undefined;
  if (on && isSameData) {
    found = nearest(from, count, (at) => indexAt(listing, at) === on.index);
  } else if (on && count > 0) {
    const isSame = sameAs(on.listing.items[on.index], listing.items, rowKey);
    found = nearest(from, count, (at) => isSame(listing.items[indexAt(listing, at)]));
  }
  select(selection, listing, found ?? (isChosen && !isSameData ? from : 0));
}
