/** The rows that the user has marked, in a table or list with `multiple`. */
import type { InputEvent } from '../../../screen/events.ts';
import { matchIndexes } from '../data/row-key.ts';
import { keyOf } from '../events.ts';
import type { Listing } from './selection.ts';

export interface Marks {
  /** The items that `indexes` refers to. */
  readonly items: readonly unknown[];
  readonly indexes: ReadonlySet<number>;
}

export const NO_MARKS: Marks = { items: [], indexes: new Set() };

/** Moves the marks to their rows in a new sample. A row that has gone loses its mark. */
export function followMarks(marks: Marks, items: readonly unknown[], rowKey?: string): Marks {
  // An empty sample is often a passing one, so the marks wait for the next.
  if (marks.indexes.size === 0 || marks.items === items || items.length === 0) return marks;
  return { items, indexes: matchIndexes(marks.items, marks.indexes, items, rowKey) };
}

/** The marks after an event; undefined if the event has nothing to do with them. */
export function marksAfter(
  event: InputEvent,
  marked: ReadonlySet<number>,
  { items, order }: Listing,
  selected: number | undefined,
): Marks | undefined {
  const key = keyOf(event);
  if (key === 'escape') return marked.size > 0 ? NO_MARKS : undefined;
  if (selected === undefined || (key !== 'space' && key !== 'ctrl+a')) return undefined;
  const toggled = key === 'space' ? [selected] : (order ?? [...items.keys()]);
  const areAllMarked = toggled.every((index) => marked.has(index));
  const indexes = new Set(marked);
  for (const index of toggled) {
    if (areAllMarked) indexes.delete(index);
    else indexes.add(index);
  }
  return indexes.size > 0 ? { items, indexes } : NO_MARKS;
}
