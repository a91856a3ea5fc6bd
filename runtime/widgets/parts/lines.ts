import { type Color, DEFAULT_COLOR, paletteIndex } from '../../screen/color.ts';
import { type Line, lineWidth, span } from '../../screen/line.ts';
import { BOLD, mergeStyles, type Style } from '../../screen/style.ts';

/** A line with a style under its own. */
export function styled(line: Line, style: Style | undefined): Line {
  if (!style) return line;
  return line.map((part) => ({ text: part.text, style: mergeStyles(style, part.style) }));
}

/** How the number that a widget is about stands out. */
export function strong(line: Line, style?: Style): Line {
  // Many terminals brighten their first eight colours in bold, which loses them on white.
  const mayBrighten = (paletteIndex(style?.fg ?? DEFAULT_COLOR) ?? Infinity) < 8;
  return styled(line, mayBrighten ? style : mergeStyles({ attributes: BOLD }, style));
}

/** A line on a background that reaches across `width` cells. */
export function band(line: Line, width: number, bg: Color | undefined): Line {
  if (bg === undefined || bg === DEFAULT_COLOR) return line;
  return styled([...line, span(' '.repeat(Math.max(0, width - lineWidth(line))))], { bg });
}
