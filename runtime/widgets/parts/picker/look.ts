import type { Area } from '../../../screen/area.ts';
import { type Line, span } from '../../../screen/line.ts';
import type { Size } from '../../../screen/rect.ts';
import { BOLD, DIM, INVERSE, PLAIN, type Style } from '../../../screen/style.ts';
import type { Text } from '../../../screen/text.ts';
import type { Theme } from '../../../theme/theme.ts';
import { outOf } from '../counts.ts';
import { drawEmpty } from '../empty.ts';
import { drawFilter, isOpen, markTerms, termsOf } from '../filter.ts';
import { styled } from '../lines.ts';
import { drawScrollbar } from '../scroll.ts';
import { type Picker, type View, visibleIndexes } from './picker.ts';

/** The cells that a row keeps clear: for the selection's mark at its left, and to match at its right. */
export const MARGIN = 1;

interface Looks {
  readonly theme: Theme;
  readonly focused: boolean;
}

/** Lays a style under a line, marks the filter's matches, and suits its colours to the row. */
export type Dress = (line: Line, style?: Style) => Line;

export type DrawItem = (row: Area, index: number, dress: Dress) => void;

/** The room between the margins and the scrollbar. */
export function innerWidth({ width, shown, total }: View): number {
  return Math.max(0, width - 2 * MARGIN - (total > shown ? 1 : 0));
}

/** The height that so many rows need, and the cells that the margins and scrollbar then take. */
export function pickerNeeds(
  { filter }: Picker,
  rows: number,
  room: Size,
): { height: number; edges: number } {
  const height = rows + (isOpen(filter) ? 1 : 0);
  return { height, edges: 2 * MARGIN + (height > room.height ? 1 : 0) };
}

/**
 * Takes a line's own colours away. Under `inverse` they would each become a background, and beside
 * a text colour that was chosen to suit the bar they might not be legible.
 */
function uncoloured(line: Line): Line {
  return line.map(({ text, style: { attributes = 0, link } }) =>
    span(text, { attributes: attributes & ~(DIM | INVERSE), link }),
  );
}

/** Marks a row if it is selected. Gives the part between its margins, and what suits a line to it. */
export function openRow(
  area: Area,
  isSelected: boolean,
  { theme, focused }: Looks,
): { readonly inner: Area; suit(line: Line): Line } {
  const style = isSelected && focused ? theme.styles.selected : PLAIN;
  const isSolid = style.fg !== undefined || ((style.attributes ?? 0) & INVERSE) !== 0;
  const row = area.row(0, style);
  if (isSelected) {
    row.restyle(style);
    const ink = focused ? theme.ink.primary : theme.ink.muted;
    row.text(0, 0, '›', isSolid ? PLAIN : { ...ink, attributes: BOLD });
  }
  const inner = row.sub({ x: MARGIN, y: 0, width: row.width - 2 * MARGIN, height: 1 });
  return { inner, suit: isSolid ? uncoloured : (line) => line };
}

/** Draws the items in view, the selection, the scrollbar and the filter. */
export function drawPicker(
  area: Area,
  picker: Picker,
  view: View,
  looks: Looks & { readonly options?: { readonly placeholder?: Text } },
  drawItem: DrawItem,
): void {
  const { theme, focused } = looks;
  const body = area.sub({ x: 0, y: view.y, width: area.width, height: view.shown });
  const terms = termsOf(picker.filter);
  const width = innerWidth(view);
  for (const [y, index] of visibleIndexes(view).entries()) {
    const row = body.sub({ x: 0, y, width: width + 2 * MARGIN, height: 1 });
    const { inner, suit } = openRow(row, index === view.selected, looks);
    drawItem(inner, index, (line, under) => markTerms(suit(styled(line, under)), terms));
  }
  const { length } = view.listing.items;
  if (view.total === 0)
    drawEmpty(body, theme, length > 0 ? 'No matches' : looks.options?.placeholder);
  drawScrollbar(body, view, theme, focused);
  if (isOpen(picker.filter)) {
    drawFilter(area.row(area.height - 1), picker.filter, outOf(view.total, length), looks);
  }
}
