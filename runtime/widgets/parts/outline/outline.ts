/** The behaviour shared by `tree` and `files`: a picker whose rows expand and collapse. */
import type { InputEvent } from '../../../screen/events.ts';
import type { Size } from '../../../screen/rect.ts';
import type { Hint } from '../../widget.ts';
import { termsOf } from '../filter.ts';
import { Memo } from '../memo.ts';
import { MARGIN } from '../picker/draw.ts';
import {
  handlePicker,
  newPicker,
  type Picker,
  type PickerView,
  pickerCaption,
  pickerHints,
  updatePicker,
} from '../picker/picker.ts';
import { indexAt, select } from '../picker/selection.ts';
import { allRows, openRows, type Row, type TreeAdapter, withAncestors } from './rows.ts';

export interface Outline<Node> {
  readonly picker: Picker;
  /**
   * The branches that the user has opened or closed, by row id. The map is replaced on each change,
   * so that its identity can serve as a cache key.
   */
  toggled: ReadonlyMap<string, boolean>;
  readonly open: Memo<Row<Node>[]>;
  readonly all: Memo<{ rows: Row<Node>[]; texts: string[] }>;
  readonly found: Memo<SearchResult<Node>>;
  /** The result of the latest `updateOutline`. */
  view?: OutlineView<Node>;
}

interface SearchResult<Node> {
  readonly rows: readonly Row<Node>[];
  readonly order?: readonly number[];
  /** The position of the first row that itself matches, and is not just an ancestor of a match. */
  readonly first?: number;
}

export interface OutlineView<Node> extends PickerView, SearchResult<Node> {
  /** The selected row. */
  readonly row: Row<Node> | undefined;
}

export const INDENT = 2;

export function newOutline<Node>(): Outline<Node> {
  return {
    picker: newPicker(),
    toggled: new Map(),
    open: new Memo(),
    all: new Memo(),
    found: new Memo(),
  };
}

export function unfilteredRows<Node>(
  outline: Outline<Node>,
  adapter: TreeAdapter<Node>,
): Row<Node>[] {
  return outline.open.get([adapter, outline.toggled], () => openRows(adapter, outline.toggled));
}

function search<Node>(outline: Outline<Node>, adapter: TreeAdapter<Node>): SearchResult<Node> {
  const terms = termsOf(outline.picker.filter);
  if (terms.length === 0) return { rows: unfilteredRows(outline, adapter) };
  return outline.found.get([adapter, terms.join(' ')], () => {
    const { rows, texts } = outline.all.get([adapter], () => {
      const all = allRows(adapter);
      return { rows: all, texts: all.map(({ node }) => adapter.textOf(node).toLowerCase()) };
    });
    const matches = (index: number): boolean => terms.every((term) => texts[index]?.includes(term));
    const order = withAncestors(rows, matches);
    return { rows, order, first: order.findIndex(matches) };
  });
}

/** Brings the outline up to date with its tree and its size. */
export function updateOutline<Node>(
  outline: Outline<Node>,
  adapter: TreeAdapter<Node>,
  size: Size,
): OutlineView<Node> {
  const found = search(outline, adapter);
  const choices = { items: found.rows, order: found.order, rowKey: 'id' };
  const view = updatePicker(outline.picker, choices, size);
  outline.view = { ...view, ...found, row: found.rows[view.selected ?? -1] };
  return outline.view;
}

/** Indentation stops at half the width, so that the labels of deep rows stay in view. */
export function indentOf({ depth }: Row<unknown>, width: number): number {
  return Math.min(depth, Math.floor(width / 2 / INDENT)) * INDENT;
}

/** Whether the row at a position has children listed under it, or would if it had any. */
export function isShownOpen<Node>(
  { rows, order, listing }: OutlineView<Node>,
  position: number,
): boolean {
  const row = rows[indexAt(listing, position)];
  return order ? rows[order[position + 1] ?? -1]?.parent === row : row?.isOpen === true;
}

function setOpen<Node>(outline: Outline<Node>, row: Row<Node>, isOpen: boolean): void {
  const toggled = new Map(outline.toggled).set(row.id, isOpen);
  // Open its ancestors too, as it may have been visible only because of a filter.
  for (let above = row.parent; above; above = above.parent) toggled.set(above.id, true);
  outline.toggled = toggled;
  outline.picker.selection.isChosen = true;
}

function handleKey<Node>(outline: Outline<Node>, view: OutlineView<Node>, key: string): boolean {
  const { selection, filter } = outline.picker;
  const { row, rows, order, listing } = view;
  if (!row || !['left', 'h', 'right', 'l', 'space', 'enter'].includes(key)) return false;
  const isOpen = isShownOpen(view, selection.position);
  selection.isChosen = true;
  if (key === 'left' || key === 'h') {
    const parent = row.parent ? rows.indexOf(row.parent) : -1;
    if (isOpen && !order) setOpen(outline, row, false);
    else if (parent >= 0) select(selection, listing, order?.indexOf(parent) ?? parent);
  } else if (!row.isBranch) {
    return key !== 'enter';
  } else if (isOpen && (key === 'right' || key === 'l')) {
    const next = selection.position + 1;
    if (rows[indexAt(listing, next)]?.parent === row) select(selection, listing, next);
  } else {
    // Clear the filter, which would hide the branch's children.
    Object.assign(filter, { text: '', cursor: 0 });
    setOpen(outline, row, order !== undefined || !isOpen);
  }
  return true;
}

/** Enter also toggles a branch, unless `leavesEnter` reserves it for `on-select`. */
export function handleOutline<Node>(
  outline: Outline<Node>,
  updateView: () => OutlineView<Node>,
  event: InputEvent,
  leavesEnter: boolean,
): boolean {
  const { picker } = outline;
  const view = updateView();
  const typed = picker.filter.text;
  if (!handlePicker(picker, view, event)) {
    const isOwnKey = event.type === 'key' && !(leavesEnter && event.key === 'enter');
    return isOwnKey && handleKey(outline, view, event.key);
  }
  const isFilterCleared = view.order !== undefined && termsOf(picker.filter).length === 0;
  // When the filter is cleared, open the selected row's ancestors so that it stays selected.
  if (isFilterCleared && view.row?.parent) setOpen(outline, view.row.parent, true);
  const { first, listing, row, width } = updateView();
  if (picker.filter.text !== typed && first !== undefined) select(picker.selection, listing, first);
  if (event.type === 'mouse' && event.action === 'press' && row?.isBranch && !picker.isDragging) {
    const x = event.x - MARGIN - indentOf(row, width);
    if (x >= 0 && x < INDENT) handleKey(outline, updateView(), 'space');
  }
  return true;
}

export function outlineCaption({ picker, view }: Outline<unknown>): string | undefined {
  return view && pickerCaption(picker, view);
}

export function outlineHints({ picker }: Outline<unknown>, more: readonly Hint[] = []): Hint[] {
  return pickerHints(picker, [{ keys: '←→', label: 'fold' }, ...more]);
}
