/** The behaviour shared by tables and lists: scrolling rows, a selection and a filter. */

import { field } from '../../../formats/record.ts';
import type { InputEvent } from '../../../screen/events.ts';
import type { Size } from '../../../screen/rect.ts';
import type { Hint, Outputs } from '../../widget.ts';
import { markedText, positionCaption } from '../counts.ts';
import { identify, isIdentifiedBy } from '../data/row-key.ts';
import { leftButton } from '../events.ts';
import { type Filter, filterHints, handleFilter, isOpen, newFilter, termsOf } from '../filter.ts';
import { oneLine } from '../line-editor.ts';
import { Memo } from '../memo.ts';
import {
  type DragState,
  scrollbarFraction,
  scrollIntoView,
  scrollStep,
  type Viewport,
} from '../scroll.ts';
import { followMarks, type Marks, marksAfter, NO_MARKS } from './marks.ts';
import { listMatches, MatchCache, type Matcher } from './matches.ts';
import { countOf, followItem, indexAt, type Listing, type Selection, select } from './selection.ts';

export interface Picker extends DragState {
  readonly selection: Selection;
  readonly filter: Filter;
  top: number;
  readonly listing: Memo<Listing>;
  readonly matches: MatchCache;
  rowKey?: string;
  /** Undefined unless rows can be marked. */
  marks?: Marks;
  /** Identifies the row that an earlier run had selected, until there are rows to search for it. */
  savedRow?: unknown;
}

export interface PickerInput extends Listing {
  /**
   * Tests items against the filter. Matches are cached until this function's identity changes. A
   * widget that has filtered `order` itself leaves it out.
   */
  readonly matcher?: Matcher;
  readonly rowKey?: string;
  /** Whether rows can be marked. */
  readonly isMultiple?: boolean;
  /** Rows to reserve above and below the items, if there is room, as for a header and footer. */
  readonly above?: number;
  readonly below?: number;
}

/** A picker's layout at one size. Its rows start `y` down the widget, and `shown` of them fit. */
export interface PickerView extends Viewport, Size {
  readonly listing: Listing;
  readonly y: number;
  /** The number of rows reserved under the items. */
  readonly below: number;
  /** The selected item's index. */
  readonly selected: number | undefined;
  /** The marked items' indexes, if rows can be marked. */
  readonly marked?: ReadonlySet<number>;
}

export function newPicker(): Picker {
  return {
    selection: { position: 0, isChosen: false },
    filter: newFilter(),
    top: 0,
    isDragging: false,
    listing: new Memo(),
    matches: new MatchCache(),
  };
}

function listingOf(picker: Picker, { items, order, matcher }: PickerInput): Listing {
  const terms = termsOf(picker.filter);
  const matches =
    matcher && terms.length > 0 ? picker.matches.of(items, matcher, terms) : undefined;
  return picker.listing.get([items, order, matches], () => ({
    items,
    order: matches ? listMatches(matches, order) : order,
  }));
}

function selectSavedRow(picker: Picker, listing: Listing): void {
  const { items, order = [...items.keys()] } = listing;
  const position = order.findIndex((index) => isIdentifiedBy(picker.savedRow, items[index]));
  picker.savedRow = undefined;
  if (position < 0) return;
  picker.selection.isChosen = true;
  select(picker.selection, listing, position);
}

/**
 * The state to save for the next run: the filter, and the identity of the row that the user chose.
 */
export function savePicker({ selection: { current, isChosen }, filter, rowKey, savedRow }: Picker) {
  const items = current?.listing.items ?? [];
  const row =
    savedRow ?? (current && isChosen ? identify(items[current.index], items, rowKey) : undefined);
  return row === undefined && filter.text === ''
    ? undefined
    : { row, filter: filter.text || undefined };
}

export function restorePicker(saved: unknown, picker: Picker): void {
  const filter = field(saved, 'filter');
  if (typeof filter === 'string') picker.filter.text = oneLine(filter);
  picker.savedRow = field(saved, 'row') ?? undefined;
}

/**
 * Updates the selection and scroll position for these items and this size, and returns the layout.
 */
export function updatePicker(picker: Picker, input: PickerInput, size: Size): PickerView {
  const listing = listingOf(picker, input);
  const total = countOf(listing);
  const room = Math.max(0, size.height - (isOpen(picker.filter) ? 1 : 0));
  const y = room > (input.above ?? 0) ? (input.above ?? 0) : 0;
  const below = room - y > (input.below ?? 0) ? (input.below ?? 0) : 0;
  const shown = room - y - below;
  const { selection } = picker;
  picker.rowKey = input.rowKey;
  if (picker.savedRow !== undefined && listing.items.length > 0) selectSavedRow(picker, listing);
  followItem(selection, listing, Math.max(1, shown), input.rowKey);
  const from = selection.isChosen ? picker.top : 0;
  picker.top = scrollIntoView(selection.position, { top: from, shown, total });
  const selected = total > 0 ? indexAt(listing, selection.position) : undefined;
  const { width, height } = size;
  picker.marks = input.isMultiple
    ? followMarks(picker.marks ?? NO_MARKS, listing.items, input.rowKey)
    : undefined;
  const marked = picker.marks && (listing.items.length > 0 ? picker.marks : NO_MARKS).indexes;
  return { width, height, listing, y, below, top: picker.top, shown, total, selected, marked };
}

/** The indexes of the items in view. */
export function visibleIndexes({ listing, top, shown, total }: PickerView): number[] {
  return Array.from({ length: Math.min(shown, total - top) }, (_, y) => indexAt(listing, top + y));
}

/** The position that an event selects. */
function positionForEvent(picker: Picker, view: PickerView, event: InputEvent): number | undefined {
  const { top, shown, total, y, width } = view;
  const step = scrollStep(event, event.type === 'wheel' && total <= shown ? 1 : shown);
  if (step !== undefined) {
    // A page key turns the page, and the selection keeps its place on the screen.
    if (Math.abs(step) > 1 && total > shown) picker.top += step;
    return picker.selection.position + step;
  }
  const fraction =
    total > shown ? scrollbarFraction(event, { y, width, height: shown }, picker) : undefined;
  if (fraction !== undefined) return Math.round(fraction * (total - 1));
  const click = leftButton(event, 'press');
  if (!click) return undefined;
  const row = click.y - y;
  return row >= 0 && row < Math.min(shown, total - top) ? top + row : undefined;
}

export function handlePicker(picker: Picker, view: PickerView, event: InputEvent): boolean {
  const { selection, filter } = picker;
  if (handleFilter(filter, event)) {
    selection.isChosen ||= filter.text !== '';
    return true;
  }
  const marks = view.marked && marksAfter(event, view.marked, view.listing, view.selected);
  if (marks) {
    picker.marks = marks;
    selection.isChosen = true;
    return true;
  }
  const position = positionForEvent(picker, view, event);
  if (position === undefined) return false;
  // Home resets the selection to unchosen, so that the view stays at the top of a changing table.
  selection.isChosen = position !== -Infinity;
  select(selection, view.listing, position);
  return true;
}

/** The listing has the items as the data has them, and is not filtered: a hidden mark still counts. */
export function pickerOutputs(
  { selected, marked }: PickerView,
  { items, order }: Listing,
): Outputs {
  const itemAt = (index: number): unknown => items[index] ?? null;
  const own = selected === undefined ? [] : [selected];
  const indexes = marked?.size ? (order ?? [...items.keys()]).filter((at) => marked.has(at)) : own;
  return { selected: own.map(itemAt)[0] ?? null, marked: indexes.map(itemAt) };
}

export function pickerCaption(
  { selection }: Picker,
  { total, marked }: PickerView,
  note?: string,
): string | undefined {
  const parts = [note, markedText(marked?.size), positionCaption(selection.position, total)];
  return parts.filter(Boolean).join(' · ') || undefined;
}

function markHints({ marks, filter }: Picker): Hint[] {
  if (!marks) return [];
  const canClear = marks.indexes.size > 0 && !isOpen(filter);
  return [
    { keys: 'space', label: 'mark' },
    ...(canClear ? [{ keys: 'esc', label: 'unmark' }] : []),
    { keys: 'ctrl+a', label: 'mark all' },
  ];
}

export function pickerHints(picker: Picker, more: readonly Hint[] = []): Hint[] {
  const { filter } = picker;
  const select = { keys: '↑↓', label: 'select' };
  return filter.isTyping
    ? [...filterHints(filter), select]
    : [select, ...markHints(picker), ...filterHints(filter), ...more];
}
