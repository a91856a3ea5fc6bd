import type { Area } from '../../../screen/area.ts';
import { type Line, span } from '../../../screen/line.ts';
import type { Size } from '../../../screen/rect.ts';
import { BOLD, DIM, INVERSE, PLAIN, type Style } from '../../../screen/style.ts';
import type { Text } from '../../../screen/text.ts';
import type { Theme } from '../../../theme/theme.ts';
import { outOf } from '../counts.ts';
import { drawEmpty } from '../empty-state.ts';
import { drawFilter, highlightTerms, isOpen, termsOf } from '../filter.ts';
import { drawScrollbar } from '../scroll.ts';
import { styled } from '../styled-lines.ts';
import { type Picker, type PickerInput, type PickerView, visibleIndexes } from './picker.ts';

/** The cells left clear at each end of a row. The selection marker goes in the left one. */
export const MARGIN = 1;
/** The cells for a row's mark and the space after it, where rows can be marked. */
const MARK_WIDTH = 2;

interface DrawContext {
  readonly theme: Theme;
  readonly focused: boolean;
}

/** Applies a base style to a line, adapts its colours to the row, and highlights filter matches. */
export type Decorate = (line: Line, style?: Style) => Line;

export type DrawItem = (row: Area, index: number, decorate: Decorate) => void;

/** How far from the widget's left edge the items start. */
export function itemsLeft({ marked }: PickerView): number {
  return MARGIN + (marked ? MARK_WIDTH : 0);
}

/** The part of a row from where the items start, as for a header. */
export function itemsArea(row: Area, view: PickerView): Area {
  const x = itemsLeft(view);
  return row.sub({ x, y: 0, width: row.width - x, height: 1 });
}

/** The width left for an item after the margins, the marks and the scrollbar. */
export function innerWidth(view: PickerView): number {
  const { width, shown, total } = view;
  return Math.max(0, width - itemsLeft(view) - MARGIN - (total > shown ? 1 : 0));
}

/**
 * The height that `rows` rows need, and the width (`edges`) that margins and scrollbar then take.
 */
export function measurePicker(
  { filter }: Picker,
  { isMultiple }: Pick<PickerInput, 'isMultiple'>,
  rows: number,
  room: Size,
): { height: number; edges: number } {
  const height = rows + (isOpen(filter) ? 1 : 0);
  const margins = 2 * MARGIN + (isMultiple ? MARK_WIDTH : 0);
  return { height, edges: margins + (height > room.height ? 1 : 0) };
}

/**
 * Removes a line's own colours, for the selected row. Under `inverse` each would become a
 * background, and on a selection bar that sets its own text colour they might not be legible.
 */
function uncoloured(line: Line): Line {
  return line.map(({ text, style: { attributes = 0, link } }) =>
    span(text, { attributes: attributes & ~(DIM | INVERSE), link }),
  );
}

/**
 * Draws a row's selection bar and marker, if it is selected. Returns the area between its margins,
 * and a function that adapts a line's colours to the row.
 */
export function beginRow(
  area: Area,
  isSelected: boolean,
  { theme, focused }: DrawContext,
): { readonly inner: Area; adaptColors(line: Line): Line } {
  const style = isSelected && focused ? theme.styles.selected : PLAIN;
  const isSolid = style.fg !== undefined || ((style.attributes ?? 0) & INVERSE) !== 0;
  const row = area.row(0, style);
  if (isSelected) {
    row.restyle(style);
    const ink = focused ? theme.ink.primary : theme.ink.muted;
    row.text(0, 0, '›', isSolid ? PLAIN : { ...ink, attributes: BOLD });
  }
  const inner = row.sub({ x: MARGIN, y: 0, width: row.width - 2 * MARGIN, height: 1 });
  return { inner, adaptColors: isSolid ? uncoloured : (line) => line };
}

function markLine(isMarked: boolean, { ink }: Theme): Line {
  return [isMarked ? span('✓', { ...ink.primary, attributes: BOLD }) : span('·', ink.border)];
}

/** Draws the items in view, the selection, the scrollbar and the filter. */
export function drawPicker(
  area: Area,
  picker: Picker,
  view: PickerView,
  context: DrawContext & { readonly options?: { readonly placeholder?: Text } },
  drawItem: DrawItem,
): void {
  const { theme, focused } = context;
  const body = area.sub({ x: 0, y: view.y, width: area.width, height: view.shown });
  const terms = termsOf(picker.filter);
  const width = innerWidth(view);
  for (const [y, index] of visibleIndexes(view).entries()) {
    const row = body.sub({ x: 0, y, width: itemsLeft(view) + width + MARGIN, height: 1 });
    const { inner, adaptColors } = beginRow(row, index === view.selected, context);
    if (view.marked) inner.line(0, 0, adaptColors(markLine(view.marked.has(index), theme)));
    const item = view.marked ? inner.sub({ x: MARK_WIDTH, y: 0, width, height: 1 }) : inner;
    drawItem(item, index, (line, under) => highlightTerms(adaptColors(styled(line, under)), terms));
  }
  const { length } = view.listing.items;
  if (view.total === 0)
    drawEmpty(body, theme, length > 0 ? 'No matches' : context.options?.placeholder);
  drawScrollbar(body, view, theme, focused);
  if (isOpen(picker.filter)) {
    drawFilter(area.row(area.height - 1), picker.filter, outOf(view.total, length), context);
  }
}
