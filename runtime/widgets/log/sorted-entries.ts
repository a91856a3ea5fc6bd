/** Operations on sorted lists of entries, whose cost follows the size of the change. */
import { compare, type Entry, type SortKey } from './entry.ts';

/** How many entries sort before this key. */
export function positionOf(list: readonly Entry[], key: SortKey): number {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compare(list[middle] ?? key, key) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function contains(list: readonly Entry[], entry: Entry): boolean {
  return list[positionOf(list, entry)] === entry;
}

/** `added` must be sorted, as must `removed` in `remove`. */
export function insert(list: Entry[], added: readonly Entry[]): void {
  const [first] = added;
  if (!first) return;
  const later = list.splice(positionOf(list, first));
  for (const entry of later.length > 0 ? later.concat(added).sort(compare) : added)
    list.push(entry);
}

export function remove(list: Entry[], removed: readonly Entry[]): void {
  const [first] = removed;
  if (!first) return;
  let kept = positionOf(list, first);
  let at = kept;
  for (const entry of removed) {
    for (let next = list[at]; next && compare(next, entry) <= 0; next = list[++at]) {
      if (next !== entry) list[kept++] = next;
    }
  }
  list.splice(kept, at - kept);
}
