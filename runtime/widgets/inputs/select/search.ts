/** A select's open list, and the text that searches it. */

import type { Area } from '../../../screen/area.ts';
import type { InputEvent } from '../../../screen/events.ts';
import { type Line, lineText, sliceLine } from '../../../screen/line.ts';
import { contains, type Rect, type Size } from '../../../screen/rect.ts';
import { graphemes } from '../../../screen/width.ts';
import type { Theme } from '../../../theme/theme.ts';
import { joinPhrases } from '../../parts/describe.ts';
import { keyOf } from '../../parts/events.ts';
import { MATCH_STYLE } from '../../parts/filter.ts';
import { fuzzyFilter, fuzzyMatcher } from '../../parts/fuzzy.ts';
import { editLine, type LineEditor } from '../../parts/line-editor.ts';
import { Memo } from '../../parts/memo.ts';
import { describePicker } from '../../parts/picker/describe.ts';
import { drawPicker } from '../../parts/picker/draw.ts';
import {
  handlePicker,
  newPicker,
  type Picker,
  type PickerView,
  updatePicker,
} from '../../parts/picker/picker.ts';
import { select } from '../../parts/picker/selection.ts';
import { scrollIntoView } from '../../parts/scroll.ts';
import { styled } from '../../parts/styled-lines.ts';
import type { Description } from '../../widget.ts';
import type { Choice } from '../choices.ts';

export interface Search extends LineEditor {
  readonly picker: Picker;
  readonly texts: Memo<string[]>;
  readonly order: Memo<number[] | undefined>;
  /** Whether the mouse was pressed on a row or dragged to one, so that releasing it picks the row. */
  isPressedOnRow: boolean;
  /** The matches and the selection, as of the last update. */
  view?: PickerView;
  /** The list's height and scroll offset depend on the screen, so are known only once it is drawn. */
  readonly cache: { height: number; top: number };
}

const KEY_ALIASES: ReadonlyMap<string, string> = new Map(
  Object.entries({ 'ctrl+n': 'down', 'ctrl+p': 'up' }),
);

function resetSelection({ selection }: Picker, position: number): void {
  selection.position = position;
  selection.isChosen = true;
  selection.current = undefined;
}

export function createSearch(position: number): Search {
  const picker = newPicker();
  resetSelection(picker, position);
  return {
    text: '',
    cursor: 0,
    picker,
    texts: new Memo(),
    order: new Memo(),
    isPressedOnRow: false,
    cache: { height: 1, top: 0 },
  };
}

/** The indexes of the choices that match, the best first; undefined for all. */
export function matchingIndexes(search: Search, choices: readonly Choice[]): number[] | undefined {
  return search.order.get([choices, search.text], () => {
    if (search.text.trim() === '') return undefined;
    const texts = search.texts.get([choices], () => choices.map(({ label }) => lineText(label())));
    const found = fuzzyFilter(search.text, [...texts.keys()], (index) => texts[index] ?? '');
    return found.map(({ item }) => item);
  });
}

/** Keeps the selection on its choice, and scrolls it into view in a list of this size. */
function syncView(search: Search, choices: readonly Choice[], size: Size): PickerView {
  const listed = {
    items: choices,
    order: matchingIndexes(search, choices),
    rowKey: 'key',
  };
  search.picker.top = search.cache.top;
  return updatePicker(search.picker, listed, size);
}

export function updateSearch(search: Search, choices: readonly Choice[]): void {
  search.view = syncView(search, choices, { width: 0, height: search.cache.height });
}

function highlightMatches(line: Line, query: string): Line {
  const text = lineText(line);
  const offsets = fuzzyMatcher(query)(text)?.offsets ?? [];
  if (offsets.length === 0) return line;
  let end = 0;
  return [...graphemes(text)].flatMap((glyph) => {
    const start = end;
    end += glyph.length;
    return styled(sliceLine(line, start, end), offsets.includes(start) ? MATCH_STYLE : undefined);
  });
}

export function drawSearch(
  area: Area,
  search: Search,
  choices: readonly Choice[],
  theme: Theme,
): void {
  if (!search.view) return;
  const { width, height } = area;
  const { position, isChosen } = search.picker.selection;
  const viewport = {
    top: isChosen ? search.cache.top : 0,
    shown: height,
    total: search.view.total,
  };
  const view = {
    ...search.view,
    width,
    height,
    shown: height,
    top: scrollIntoView(position, viewport),
  };
  search.cache.height = height;
  search.cache.top = view.top;
  drawPicker(area, search.picker, view, { theme, focused: true }, (row, index, dress) => {
    row.line(0, 0, dress(highlightMatches(choices[index]?.label() ?? [], search.text)));
  });
}

export function describeSearch(search: Search, choices: readonly Choice[]): Description {
  const { view } = search;
  if (!view) return {};
  const { value, selection } = describePicker(search.picker, view, 'choice', (index) =>
    lineText(choices[index]?.label() ?? []),
  );
  return { value: joinPhrases(search.text ? `search ${search.text}` : 'open', value), selection };
}

/**
 * Handles an event for a list whose bounds are `list`. Returns the index of a choice if one is
 * picked.
 */
export function handleSearchEvent(
  search: Search,
  event: InputEvent,
  choices: readonly Choice[],
  list: Rect,
): number | undefined {
  const { picker, text } = search;
  const view = syncView(search, choices, list);
  search.cache.top = view.top;
  const key = keyOf(event);
  if (key === 'enter') return view.selected;
  const isJump = text === '' && (key === 'home' || key === 'end');
  if (!isJump && editLine(search, event)) {
    if (search.text !== text) resetSelection(picker, 0);
  } else if (event.type !== 'mouse') {
    handlePicker(picker, view, key ? { type: 'key', key: KEY_ALIASES.get(key) ?? key } : event);
    search.cache.top = picker.top;
  } else {
    const [x, y] = [event.x - list.x, event.y - list.y];
    const isOnRow = contains(
      { x: 0, y: 0, width: list.width, height: Math.min(view.shown, view.total) },
      x,
      y,
    );
    const isPicked = event.action === 'release' && search.isPressedOnRow && isOnRow;
    handlePicker(picker, view, { ...event, x, y });
    if (isOnRow && !picker.isDragging && event.action !== 'release')
      select(picker.selection, view.listing, view.top + y);
    search.isPressedOnRow =
      !picker.isDragging && event.button === 'left' && event.action !== 'release' && isOnRow;
    if (isPicked) return view.selected;
  }
  return undefined;
}
