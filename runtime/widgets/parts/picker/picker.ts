/** What tables and lists share: rows that scroll, one of them selected, and a filter over them. */

import { field } from '../../../formats/record.ts';
import type { InputEvent } from '../../../screen/events.ts';
import type { Size } from '../../../screen/rect.ts';
import type { Hint } from '../../widget.ts';
import { placeCaption } from '../counts.ts';
import { identify, isIdentifiedBy } from '../data/row-key.ts';
import { leftButton } from '../events.ts';
import { type Filter, filterHints, handleFilter, isOpen, newFilter, termsOf } from '../filter.ts';
import { oneLine } from '../line-editor.ts';
import { Memo } from '../memo.ts';
import { type Grip, reveal, scrollbarShare, scrollStep, type Viewport } from '../scroll.ts';
import { type Finder, listMatches, Matches } from './matches.ts';
import { countOf, follow, indexAt, type Listing, type Selection, select } from './selection.ts';

export interface Picker extends Grip {
  readonly selection: Selection;
  readonly filter: Filter;
  top: number;
  readonly listing: Memo<Listing>;
  readonly matches: Matches;
  rowKey?: string;
  /** The row that an earlier run had selected, until there are rows to look for it in. */
  sought?: unknown;
}

export interface Choices extends Listing {
  /**
   * For the filter, whose matches stand until this function is a new one.
   * A widget that has filtered `order` itself gives none.
   */
  readonly finder?: Finder;
  readonly rowKey?: string;
  /** The rows that the widget keeps for itself, if there is room, above and below the items. */
  readonly above?: number;
  readonly below?: number;
}

/** A picker at one moment. Its rows start `y` down the widget, and `shown` of them fit. */
export interface View extends Viewport, Size {
  readonly listing: Listing;
  readonly y: number;
  /** The rows left for the widget under the items. */
  readonly below: number;
  /** The selected item's index. */
  readonly selected: number | undefined;
}

export function newPicker(): Picker {
  return {
    selection: { position: 0, isChosen: false },
    filter: newFilter(),
    top: 0,
    isHeld: false,
    listing: new Memo(),
    matches: new Matches(),
  };
}

function listingOf(picker: Picker, { items, order, finder }: Choices): Listing {
  const terms = termsOf(picker.filter);
  const matches = finder && terms.length > 0 ? picker.matches.of(items, finder, terms) : undefined;
  return picker.listing.get([items, order, matches], () => ({
    items,
    order: matches ? listMatches(matches, order) : order,
  }));
}

function seek(picker: Picker, listing: Listing): void {
  const { items, order = [...items.keys()] } = listing;
  const position = order.findIndex((index) => isIdentifiedBy(picker.sought, items[index]));
  picker.sought = undefined;
  if (position < 0) return;
  picker.selection.isChosen = true;
  select(picker.selection, listing, position);
}

/** What to keep for the next run: the filter, and what identifies the row that the user chose. */
export function savePicker({ selection: { on, isChosen }, filter, rowKey, sought }: Picker) {
  const items = on?.listing.items ?? [];
  const row = sought ?? (on && isChosen ? identify(items[on.index], items, rowKey) : undefined);
  return row === undefined && filter.text === ''
    ? undefined
    : { row, filter: filter.text || undefined };
}

export function restorePicker(saved: unknown, picker: Picker): void {
  const filter = field(saved, 'filter');
  if (typeof filter === 'string') picker.filter.text = oneLine(filter);
  picker.sought = field(saved, 'row') ?? undefined;
}

/** Brings the picker up to date with its items and its size. */
export function viewOf(picker: Picker, choices: Choices, size: Size): View {
  const listing = listingOf(picker, choices);
  const total = countOf(listing);
  const room = Math.max(0, size.height - (isOpen(picker.filter) ? 1 : 0));
  const y = room > (choices.above ?? 0) ? (choices.above ?? 0) : 0;
  const below = room - y > (choices.below ?? 0) ? (choices.below ?? 0) : 0;
  const shown = room - y - below;
  const { selection } = picker;
  picker.rowKey = choices.rowKey;
  if (picker.sought !== undefined && listing.items.length > 0) seek(picker, listing);
  follow(selection, listing, Math.max(1, shown), choices.rowKey);
  const from = selection.isChosen ? picker.top : 0;
  picker.top = reveal(selection.position, { top: from, shown, total });
  const selected = total > 0 ? indexAt(listing, selection.position) : undefined;
  const { width, height } = size;
  return { width, height, listing, y, below, top: picker.top, shown, total, selected };
}

/** The indexes of the items in view. */
export function visibleIndexes({ listing, top, shown, total }: View): number[] {
  return Array.from({ length: Math.min(shown, total - top) }, (_, y) => indexAt(listing, top + y));
}

/** The position that an event selects. */
function target(picker: Picker, view: View, event: InputEvent): number | undefined {
  const { top, shown, total, y, width } = view;
  const step = scrollStep(event, event.type === 'wheel' && total <= shown ? 1 : shown);
  if (step !== undefined) {
    // A page key turns the page, and the selection keeps its place on the screen.
    if (Math.abs(step) > 1 && total > shown) picker.top += step;
    return picker.selection.position + step;
  }
  const share =
    total > shown ? scrollbarShare(event, { y, width, height: shown }, picker) : undefined;
  if (share !== undefined) return Math.round(share * (total - 1));
  const click = leftButton(event, 'press');
  if (!click) return undefined;
  const row = click.y - y;
  return row >= 0 && row < Math.min(shown, total - top) ? top + row : undefined;
}

export function handlePicker(picker: Picker, view: View, event: InputEvent): boolean {
  const { selection, filter } = picker;
  if (handleFilter(filter, event)) {
    selection.isChosen ||= filter.text !== '';
    return true;
  }
  const position = target(picker, view, event);
  if (position === undefined) return false;
  // Home hands the selection back, so that the top of a busy table can be watched again.
  selection.isChosen = position !== -Infinity;
  select(selection, view.listing, position);
  return true;
}

export function pickerCaption({ selection }: Picker, { total }: View): string | undefined {
  return placeCaption(selection.position, total);
}

export function pickerHints({ filter }: Picker, more: readonly Hint[] = []): Hint[] {
  const select = { keys: '↑↓', label: 'select' };
  return filter.isTyping
    ? [...filterHints(filter), select]
    : [select, ...filterHints(filter), ...more];
}
