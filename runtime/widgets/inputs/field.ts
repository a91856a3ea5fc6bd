/** The look that inputs share: a label, a well to type in, the mark of focus, and an error. */

import type { Area } from '../../screen/area.ts';
import { mix } from '../../screen/color.ts';
import { type Line, lineText, lineWidth, span } from '../../screen/line.ts';
import type { Rect, Size } from '../../screen/rect.ts';
import { BOLD, INVERSE, ITALIC, type Style, UNDERLINE } from '../../screen/style.ts';
import { StyledText, type Text, toLine, toPlainText } from '../../screen/text.ts';
import { graphemes } from '../../screen/width.ts';
import type { Theme } from '../../theme/theme.ts';
import { styled } from '../parts/lines.ts';
import type { Context } from '../widget.ts';

type Looks = Omit<Context<unknown, unknown>, 'options' | 'state'>;

export const REQUIRED = 'Required';
/** The width that a field asks for, where its content does not decide. */
export const FIELD_WIDTH = 32;
const LABEL_GAP = 2;

/** In every input, focus is a block in reverse, which shows without colour too. */
export function focusStyle(theme: Theme): Style {
  return { ...theme.ink.primary, attributes: INVERSE };
}

export function indentOf(label: Text | undefined): number {
  const width = lineWidth(toLine(label));
  return width > 0 ? width + LABEL_GAP : 0;
}

/** Where a field starts: after its label, and in a form after the longest. */
export function fieldStart(label: Text | undefined, { form, size }: Looks): number {
  const own = indentOf(label);
  return own > 0 ? Math.min(Math.max(own, form?.indent() ?? 0), size.width >> 1) : 0;
}

function labelStyle(focused: boolean): Style | undefined {
  return focused ? { attributes: BOLD } : undefined;
}

/** Draws the label, and gives the room after it. */
export function drawLabel(area: Area, label: Text | undefined, looks: Looks): Area {
  const x = fieldStart(label, looks);
  area.line(0, 0, toLine(label), { width: x - 1, style: labelStyle(looks.focused) });
  return area.sub({ x, y: 0, width: area.width - x, height: area.height });
}

/** A background that stands out from both the page and a dialog, if the theme's colours can be mixed. */
export function raised({ colors }: Theme, share = 0.45): Style | undefined {
  const bg = mix(colors.surface, colors.border, share);
  return bg === undefined ? undefined : { bg };
}

/** Shows how far a field reaches, unless a border does. Gives the area to draw its text in. */
export function drawWell(area: Area, { theme, box, focused }: Looks): Area {
  if (box) return area;
  const whole: Rect = { x: 0, y: 0, width: area.width, height: area.height };
  const ground = raised(theme);
  if (ground) {
    area.clear(ground);
    return area;
  }
  const fg = focused ? theme.colors.primary : theme.colors.border;
  const ruled = area.sub(whole, { attributes: UNDERLINE, underlineColor: fg });
  for (let y = 0; y < area.height; y++) ruled.text(0, y, ' '.repeat(area.width), { fg });
  return ruled;
}

export function errorOutput(error: Text | undefined): string | undefined {
  return error === undefined ? undefined : toPlainText(error);
}

function errorLine(error: Text, theme: Theme): Line {
  return styled([span('✗ '), ...toLine(error)], theme.ink.error);
}

/** An error never changes an input's size: that would move a button from under the mouse. */
export function errorCaption(error: Text | undefined, { theme }: Looks): Text | undefined {
  return error === undefined ? undefined : new StyledText(errorLine(error, theme));
}

/** The cells that an error takes beside a field that needs `field` of the `width` available. */
function errorWidth(line: Line, width: number, field: Size): number {
  return Math.min(lineWidth(line), Math.max(width >> 1, width - field.width - 1));
}

/** The width that `drawError` leaves of an area of this size. */
export function widthAfterError(
  { width, height }: Size,
  error: Text | undefined,
  looks: Looks,
  field: Size,
): number {
  if (error === undefined || looks.box || height > field.height) return width;
  return Math.max(0, width - errorWidth(errorLine(error, looks.theme), width, field) - 1);
}

/**
 * Draws an error that has no border to go in: under the field if there is a spare row, or else beside
 * it. Returns the area that is left.
 */
export function drawError(area: Area, error: Text | undefined, looks: Looks, field: Size): Area {
  if (error === undefined || looks.box) return area;
  const line = errorLine(error, looks.theme);
  const { width, height } = area;
  if (height > field.height) {
    area.line(0, field.height, line);
    return area;
  }
  const room = errorWidth(line, width, field);
  area.line(width - room, 0, line);
  return area.sub({ x: 0, y: 0, width: width - room - 1, height });
}

/** Without colour, the slant alone tells it from a value. */
export function placeholderStyle(theme: Theme): Style {
  return { ...theme.ink.muted, attributes: ITALIC };
}

/** What an empty field shows. With focus, the cursor stands on its first letter. */
export function drawPlaceholder(row: Area, placeholder: Text | undefined, looks: Looks): void {
  const line = toLine(placeholder);
  row.line(0, 0, line, { style: placeholderStyle(looks.theme) });
  const [first = ' '] = graphemes(lineText(line));
  if (looks.focused) row.text(0, 0, first, { attributes: INVERSE });
}

/** The cells that `drawOption` takes before the label. */
export const MARK_WIDTH = 4;

/** Draws `[✓] Label` or `(●) Label`, with the mark's middle blank unless it is on. */
export function drawOption(
  row: Area,
  mark: string,
  label: Line,
  { isOn, focused, theme }: Pick<Looks, 'focused' | 'theme'> & { readonly isOn: boolean },
): void {
  const ink = isOn ? theme.ink.primary : theme.ink.muted;
  row.text(0, 0, isOn ? mark : `${mark[0]} ${mark[2]}`, focused ? focusStyle(theme) : ink);
  row.line(MARK_WIDTH, 0, label, { style: labelStyle(focused) });
}
