/** A menu's state and layout. Its levels are its top entries, and then each open drop-down. */

import { lineWidth } from '../../../screen/line.ts';
import { clamp, contains, type Rect } from '../../../screen/rect.ts';
import { toPlainText } from '../../../screen/text.ts';
import { Memo } from '../../parts/memo.ts';
import type { Context } from '../../widget.ts';
import { type ChoiceRef, createChoiceReader, findChoice, widestLabel } from '../choices.ts';
import { innerRect, placeDropDown, placeSubmenu, UNBOUNDED_SCREEN } from '../drop-down.ts';
import { type ItemLayout, itemAt, layoutItems } from '../item-layout.ts';
import { takeValueChange, type ValueOptionState } from '../value-option.ts';
import { buildEntries, type Entry, leavesOf, type Options } from './entries.ts';

export interface State extends ValueOptionState {
  readonly choicesOf: ReturnType<typeof createChoiceReader>;
  readonly entries: Memo<{ entries: Entry[]; leaves: Entry[] }>;
  /** The current entry of each level. */
  path: (ChoiceRef & { readonly top: number })[];
  /** The entry last chosen; only its key, if `value` named it. */
  chosen?: Pick<Entry, 'key'>;
  /** The entry that releasing the mouse would choose. */
  pressed?: string;
  /** The levels as of the last update. */
  levels: readonly Level[];
  /** The screen's bounds, which only `drawPopup` is given. */
  readonly cache: { screen: Rect };
}

export type MenuContext = Context<Options, State>;

export interface Level {
  readonly depth: number;
  readonly entries: readonly Entry[];
  readonly current: number;
  readonly layout: ItemLayout;
  /** The bounds of the entries, and for a drop-down those of its border. */
  readonly rect: Rect;
  readonly box?: Rect;
}

export const FIRST_ENTRY = { key: '\0', index: 0, top: 0 };

export function createState(): State {
  return {
    choicesOf: createChoiceReader(),
    entries: new Memo(),
    path: [],
    levels: [],
    cache: { screen: UNBOUNDED_SCREEN },
  };
}

export function cachedEntries({ options, state }: MenuContext) {
  const choices = state.choicesOf(options);
  return state.entries.get([options.items, choices], () => {
    const entries = buildEntries(options.items ?? [], choices);
    return { entries, leaves: leavesOf(entries) };
  });
}

export function chooseValue(value: unknown, { options, state }: MenuContext): void {
  takeValueChange(state, options.value);
  state.chosen = value === null || value === undefined ? undefined : { key: toPlainText(value) };
  if (state.chosen) state.path = [{ ...FIRST_ENTRY, ...state.path[0], ...state.chosen }];
}

/** Applies any change of the `value` option. */
export function syncValue(context: MenuContext): void {
  const { options, state } = context;
  if (takeValueChange(state, options.value)) chooseValue(options.value, context);
}

export function chosenEntry(context: MenuContext): Entry | undefined {
  const { chosen } = context.state;
  const { leaves } = cachedEntries(context);
  return (
    chosen &&
    (leaves.find((leaf) => leaf === chosen) ?? leaves.find(({ key }) => key === chosen.key))
  );
}

export function widthInBar(entry: Entry | undefined): number {
  return entry?.isSeparator ? 1 : lineWidth(entry?.label() ?? []) + (entry?.entries ? 4 : 2);
}

export function widthInList(entries: readonly Entry[]): number {
  return widestLabel(entries) + (entries.some((entry) => entry.entries) ? 5 : 3);
}

function childBox(
  { layout, rect, current, box }: Level,
  entries: readonly Entry[],
  screen: Rect,
): Rect {
  const content = { width: Math.max(10, widthInList(entries)), height: entries.length };
  const item = layout.items.find(({ index }) => index === current) ?? { x: 0, y: 0 };
  const row = { ...(box ?? rect), y: rect.y + item.y, height: 1 };
  return layout.isRow
    ? placeDropDown({ ...row, x: item.x - 1 }, content, screen)
    : placeSubmenu(row, content, screen);
}

/** Lays out the menu and its open drop-downs, leaving out any whose entry has gone. */
export function layoutLevels(context: MenuContext): Level[] {
  const { options, state, size } = context;
  const levels: Level[] = [];
  const { path } = state;
  let entries: readonly Entry[] | undefined = cachedEntries(context).entries;
  for (const [depth, ref] of (path.length > 0 ? path : [FIRST_ENTRY]).entries()) {
    const own: readonly Entry[] = entries ?? [];
    if (own.length === 0) break;
    const found = findChoice(own, ref);
    const near = found >= 0 ? found : clamp(ref.index, 0, own.length - 1);
    const current = own[near]?.isSeparator ? near + 1 : near;
    const parent = levels.at(-1);
    const box = parent && childBox(parent, own, state.cache.screen);
    const rect = box ? innerRect(box) : { x: 0, y: 0, width: size.width, height: size.height };
    const isBar = !box && options.direction === 'horizontal';
    const row = isBar ? { gap: 0, widthAt: (index: number) => widthInBar(own[index]) } : undefined;
    const layout = layoutItems({ total: own.length, current, top: ref.top, row }, rect);
    levels.push({ depth, entries: own, current, layout, rect, box });
    entries = found >= 0 || ref === FIRST_ENTRY ? own[current]?.entries : undefined;
  }
  return levels;
}

/** Brings the path up to date with the entries, and scrolls each level to its current one. */
export function syncLevels(context: MenuContext): void {
  const { state } = context;
  syncValue(context);
  state.levels = layoutLevels(context);
  state.path = state.levels.map(({ entries, current, layout }) => ({
    key: entries[current]?.key ?? '',
    index: current,
    top: layout.top,
  }));
}

/** The topmost level at a cell, and the index of the entry there unless that is a separator. */
export function hitTest(levels: readonly Level[], x: number, y: number) {
  const level = levels.findLast(({ box, rect }) => contains(box ?? rect, x, y));
  const index = level && itemAt(level.layout, x - level.rect.x, y - level.rect.y)?.index;
  return { level, index: level?.entries[index ?? -1]?.isSeparator ? undefined : index };
}
