import { clamp } from '../../../screen/rect.ts';
import { matchesItem } from '../data/row-key.ts';

/** Items in display order. `order` holds their indexes if they are sorted or filtered. */
export interface Listing {
  readonly items: readonly unknown[];
  readonly order?: readonly number[];
}

export interface Selection {
  position: number;
  /**
   * Whether the user has moved the selection. Until then, the view does not scroll to follow it.
   */
  isChosen: boolean;
  /** The selected item's index, and the listing that `position` refers to. */
  current?: { readonly listing: Listing; readonly index: number };
}

export function countOf({ items, order }: Listing): number {
  return (order ?? items).length;
}

/** The index of the item listed at a position. */
export function indexAt({ order }: Listing, position: number): number {
  return order?.[position] ?? position;
}

export function select(selection: Selection, listing: Listing, position: number): void {
  const count = countOf(listing);
  if (count === 0) return;
  selection.position = clamp(position, 0, count - 1);
  selection.current = { listing, index: indexAt(listing, selection.position) };
}

/**
 * Searches outwards, since a row seldom moves far, and the nearer of two duplicates is likelier.
 */
function findNearest(
  from: number,
  count: number,
  isMatch: (at: number) => boolean,
): number | undefined {
  for (let step = 0; from + step < count || from - step >= 0; step++) {
    if (from + step < count && isMatch(from + step)) return from + step;
    if (step > 0 && from - step >= 0 && isMatch(from - step)) return from - step;
  }
  return undefined;
}

/**
 * Keeps the selection on its item in a new listing. If the item has gone, the position is kept. If
 * a filter hides the item, or it was not chosen and has left the first `page` rows, the first row
 * is selected.
 */
export function followItem(
  selection: Selection,
  listing: Listing,
  page: number,
  rowKey?: string,
): void {
  const { current, isChosen } = selection;
  if (current?.listing === listing) return;
  const count = isChosen ? countOf(listing) : Math.min(countOf(listing), page);
  const from = Math.min(selection.position, count - 1);
  const isSameData = current?.listing.items === listing.items;
  let found: number | undefined;
  if (current && isSameData) {
    found = findNearest(from, count, (at) => indexAt(listing, at) === current.index);
  } else if (current && count > 0) {
    const isSame = matchesItem(current.listing.items[current.index], listing.items, rowKey);
    found = findNearest(from, count, (at) => isSame(listing.items[indexAt(listing, at)]));
  }
  select(selection, listing, found ?? (isChosen && !isSameData ? from : 0));
}
