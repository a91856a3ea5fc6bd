import type { Color } from './color.ts';

export const BOLD = 1 << 0;
export const DIM = 1 << 1;
export const ITALIC = 1 << 2;
export const STRIKE = 1 << 3;
export const BLINK = 1 << 4;
export const INVERSE = 1 << 5;
export const HIDDEN = 1 << 6;

/** Three bits hold the kind of underline, numbered as in SGR `4:n`. */
export const UNDERLINE_SHIFT = 7;
export const UNDERLINE_MASK = 7 << UNDERLINE_SHIFT;
export const UNDERLINE = 1 << UNDERLINE_SHIFT;
export const DOUBLE_UNDERLINE = 2 << UNDERLINE_SHIFT;
export const CURLY_UNDERLINE = 3 << UNDERLINE_SHIFT;
export const DOTTED_UNDERLINE = 4 << UNDERLINE_SHIFT;
export const DASHED_UNDERLINE = 5 << UNDERLINE_SHIFT;

/** A partial style. Whatever it leaves out is inherited from the style beneath it. */
export interface Style {
  readonly fg?: Color;
  readonly bg?: Color;
  readonly attributes?: number;
  readonly underlineColor?: Color;
  readonly link?: string;
}

export const PLAIN: Style = {};

export function addAttributes(under: number, over: number): number {
  return over & UNDERLINE_MASK ? (under & ~UNDERLINE_MASK) | over : under | over;
}

export function mergeStyles(under: Style, over: Style | undefined): Style {
  if (over === undefined || over === PLAIN) return under;
  if (under === PLAIN) return over;
  return {
    fg: over.fg ?? under.fg,
    bg: over.bg ?? under.bg,
    attributes: addAttributes(under.attributes ?? 0, over.attributes ?? 0),
    underlineColor: over.underlineColor ?? under.underlineColor,
    link: over.link ?? under.link,
  };
}
