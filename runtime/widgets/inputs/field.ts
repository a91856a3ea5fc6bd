/** Drawing that inputs share: the label, the field's background, the focus style and the error. */

import type { Area } from '../../screen/area.ts';
import { mix } from '../../screen/color.ts';
import { type Line, lineText, lineWidth, span } from '../../screen/line.ts';
import type { Rect, Size } from '../../screen/rect.ts';
import { BOLD, INVERSE, ITALIC, type Style, UNDERLINE } from '../../screen/style.ts';
import { StyledText, type Text, toLine, toPlainText } from '../../screen/text.ts';
import { graphemes } from '../../screen/width.ts';
import type { Theme } from '../../theme/theme.ts';
import { styled } from '../parts/styled-lines.ts';
import type { Context } from '../widget.ts';

type FieldContext = Omit<Context<unknown, unknown>, 'options' | 'state'>;

export const REQUIRED = 'Required';
/** A field's preferred width, where its content does not decide it. */
export const FIELD_WIDTH = 32;
const LABEL_GAP = 2;

/** Every input shows focus in reverse video, which is visible without colour too. */
export function focusStyle(theme: Theme): Style {
  return { ...theme.ink.primary, attributes: INVERSE };
}

export function indentOf(label: Text | undefined): number {
  const width = lineWidth(toLine(label));
  return width > 0 ? width + LABEL_GAP : 0;
}

/** The column where a field starts: after its label, or in a form after the longest label. */
export function fieldStart(label: Text | undefined, { form, size }: FieldContext): number {
  const own = indentOf(label);
  return own > 0 ? Math.min(Math.max(own, form?.indent() ?? 0), size.width >> 1) : 0;
}

function labelStyle(focused: boolean): Style | undefined {
  return focused ? { attributes: BOLD } : undefined;
}

/** Draws the label, and returns the area after it. */
export function drawLabel(area: Area, label: Text | undefined, context: FieldContext): Area {
  const x = fieldStart(label, context);
  area.line(0, 0, toLine(label), { width: x - 1, style: labelStyle(context.focused) });
  return area.sub({ x, y: 0, width: area.width - x, height: area.height });
}

/** A background that stands out from both the page and a dialog, if the theme's colours can be mixed. */
export function raisedBackground({ colors }: Theme, strength = 0.45): Style | undefined {
  const bg = mix(colors.surface, colors.border, strength);
  return bg === undefined ? undefined : { bg };
}

/** Shades or underlines a field to show its extent, unless it has a border. Returns the text's area. */
export function drawFieldBackground(area: Area, { theme, box, focused }: FieldContext): Area {
  if (box) return area;
  const whole: Rect = { x: 0, y: 0, width: area.width, height: area.height };
  const background = raisedBackground(theme);
  if (background) {
    area.clear(background);
    return area;
  }
  const fg = focused ? theme.colors.primary : theme.colors.border;
  const underlined = area.sub(whole, { attributes: UNDERLINE, underlineColor: fg });
  for (let y = 0; y < area.height; y++) underlined.text(0, y, ' '.repeat(area.width), { fg });
  return underlined;
}

export function errorOutput(error: Text | undefined): string | undefined {
  return error === undefined ? undefined : toPlainText(error);
}

function errorLine(error: Text, theme: Theme): Line {
  return styled([span('✗ '), ...toLine(error)], theme.ink.error);
}

/**
 * The error as a caption. An error never resizes an input: that would move a button under the
 * mouse.
 */
export function errorCaption(error: Text | undefined, { theme }: FieldContext): Text | undefined {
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
  context: FieldContext,
  field: Size,
): number {
  if (error === undefined || context.box || height > field.height) return width;
  return Math.max(0, width - errorWidth(errorLine(error, context.theme), width, field) - 1);
}

/**
 * Draws an error that has no border to go in: under the field if there is a spare row, or else beside
 * it. Returns the area that is left.
 */
export function drawError(
  area: Area,
  error: Text | undefined,
  context: FieldContext,
  field: Size,
): Area {
  if (error === undefined || context.box) return area;
  const line = errorLine(error, context.theme);
  const { width, height } = area;
  if (height > field.height) {
    area.line(0, field.height, line);
    return area;
  }
  const room = errorWidth(line, width, field);
  area.line(width - room, 0, line);
  return area.sub({ x: 0, y: 0, width: width - room - 1, height });
}

/** A placeholder is italic, so that it differs from a value even without colour. */
export function placeholderStyle(theme: Theme): Style {
  return { ...theme.ink.muted, attributes: ITALIC };
}

/** Draws an empty field's placeholder. With focus, the cursor is on its first letter. */
export function drawPlaceholder(
  row: Area,
  placeholder: Text | undefined,
  context: FieldContext,
): void {
  const line = toLine(placeholder);
  row.line(0, 0, line, { style: placeholderStyle(context.theme) });
  const [first = ' '] = graphemes(lineText(line));
  if (context.focused) row.text(0, 0, first, { attributes: INVERSE });
}

/** The cells that `drawOption` takes before the label. */
export const MARK_WIDTH = 4;

/** Draws `[✓] Label` or `(●) Label`, with the mark's middle blank unless it is on. */
export function drawOption(
  row: Area,
  mark: string,
  label: Line,
  { isOn, focused, theme }: Pick<FieldContext, 'focused' | 'theme'> & { readonly isOn: boolean },
): void {
  const ink = isOn ? theme.ink.primary : theme.ink.muted;
  row.text(0, 0, isOn ? mark : `${mark[0]} ${mark[2]}`, focused ? focusStyle(theme) : ink);
  row.line(MARK_WIDTH, 0, label, { style: labelStyle(focused) });
}
