/** A menu at one moment: its own entries, and then each drop-down that is open. */

import { lineWidth } from '../../../screen/line.ts';
import { clamp, contains, type Rect } from '../../../screen/rect.ts';
import { toPlainText } from '../../../screen/text.ts';
import { Memo } from '../../parts/memo.ts';
import type { Context } from '../../widget.ts';
import { chooser, locate, type Place, widestLabel } from '../choices.ts';
import { ANY_SCREEN, dropFrom, inside, openBeside } from '../drop-down.ts';
import { type Following, isNewInitial } from '../initial.ts';
import { type Strip, slotAt, stripOf } from '../strip.ts';
import { type Entry, entriesOf, leavesOf, type Options } from './entries.ts';

export interface State extends Following {
  readonly choicesOf: ReturnType<typeof chooser>;
  readonly entries: Memo<{ entries: Entry[]; leaves: Entry[] }>;
  /** The current entry of each level. */
  path: (Place & { readonly top: number })[];
  /** The entry last chosen; only its key, if `value` named it. */
  chosen?: Pick<Entry, 'key'>;
  /** The entry that letting go of the mouse would choose. */
  held?: string;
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
  readonly strip: Strip;
  /** Where its entries lie, and for a drop-down the box around them. */
  readonly rect: Rect;
  readonly box?: Rect;
}

export const START = { key: '\0', index: 0, top: 0 };

export function newState(): State {
  return {
    choicesOf: chooser(),
    entries: new Memo(),
    path: [],
    levels: [],
    cache: { screen: ANY_SCREEN },
  };
}

export function contentsOf({ options, state }: MenuContext) {
  const choices = state.choicesOf(options);
  return state.entries.get([options.items, choices], () => {
    const entries = entriesOf(options.items ?? [], choices);
    return { entries, leaves: leavesOf(entries) };
  });
}

export function setChosen(value: unknown, { options, state }: MenuContext): void {
  isNewInitial(state, options.value);
  state.chosen = value === null || value === undefined ? undefined : { key: toPlainText(value) };
  if (state.chosen) state.path = [{ ...START, ...state.path[0], ...state.chosen }];
}

/** Applies any change of the `value` option. */
export function syncValue(context: MenuContext): void {
  const { options, state } = context;
  if (isNewInitial(state, options.value)) setChosen(options.value, context);
}

export function chosenEntry(context: MenuContext): Entry | undefined {
  const { chosen } = context.state;
  const { leaves } = contentsOf(context);
  return (
    chosen &&
    (leaves.find((leaf) => leaf === chosen) ?? leaves.find(({ key }) => key === chosen.key))
  );
}

export function widthInBar(entry: Entry | undefined): number {
  return entry?.isLine ? 1 : lineWidth(entry?.label() ?? []) + (entry?.entries ? 4 : 2);
}

export function widthInList(entries: readonly Entry[]): number {
  return widestLabel(entries) + (entries.some((entry) => entry.entries) ? 5 : 3);
}

function boxUnder(
  { strip, rect, current, box }: Level,
  entries: readonly Entry[],
  screen: Rect,
): Rect {
  const content = { width: Math.max(10, widthInList(entries)), height: entries.length };
  const slot = strip.slots.find(({ index }) => index === current) ?? { x: 0, y: 0 };
  const row = { ...(box ?? rect), y: rect.y + slot.y, height: 1 };
  return strip.isRow
    ? dropFrom({ ...row, x: slot.x - 1 }, content, screen)
    : openBeside(row, content, screen);
}

/** Lays out the menu and its open drop-downs, leaving out any whose entry has gone. */
export function levelsOf(context: MenuContext): Level[] {
  const { options, state, size } = context;
  const levels: Level[] = [];
  const { path } = state;
  let entries: readonly Entry[] | undefined = contentsOf(context).entries;
  for (const [depth, place] of (path.length > 0 ? path : [START]).entries()) {
    const own: readonly Entry[] = entries ?? [];
    if (own.length === 0) break;
    const found = locate(own, place);
    const near = found >= 0 ? found : clamp(place.index, 0, own.length - 1);
    const current = own[near]?.isLine ? near + 1 : near;
    const parent = levels.at(-1);
    const box = parent && boxUnder(parent, own, state.cache.screen);
    const rect = box ? inside(box) : { x: 0, y: 0, width: size.width, height: size.height };
    const isBar = !box && options.direction === 'horizontal';
    const row = isBar ? { gap: 0, widthAt: (index: number) => widthInBar(own[index]) } : undefined;
    const strip = stripOf({ total: own.length, current, top: place.top, row }, rect);
    levels.push({ depth, entries: own, current, strip, rect, box });
    entries = found >= 0 || place === START ? own[current]?.entries : undefined;
  }
  return levels;
}

/** Brings the path up to date with the entries, and scrolls each level to its current one. */
export function syncLevels(context: MenuContext): void {
  const { state } = context;
  syncValue(context);
  state.levels = levelsOf(context);
  state.path = state.levels.map(({ entries, current, strip }) => ({
    key: entries[current]?.key ?? '',
    index: current,
    top: strip.top,
  }));
}

/** The uppermost level at a cell, and its entry there if that is one to choose or open. */
export function hit(levels: readonly Level[], x: number, y: number) {
  const level = levels.findLast(({ box, rect }) => contains(box ?? rect, x, y));
  const index = level && slotAt(level.strip, x - level.rect.x, y - level.rect.y)?.index;
  return { level, index: level?.entries[index ?? -1]?.isLine ? undefined : index };
}
