import { type Color, DEFAULT_COLOR, paletteIndex } from '../../screen/color.ts';
import { type Line, lineWidth, type Span, span } from '../../screen/line.ts';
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
  return styled(padded(line, width), { bg });
}

export function spaces(count: number): Span {
  return span(' '.repeat(Math.max(0, count)));
}

/** A line with spaces after it, up to `width` cells. */
export function padded(line: Line, width: number): Line {
  return [...line, spaces(width - lineWidth(line))];
}

/** The lines that are not empty, with something between each and the next. */
export function joined(lines: readonly Line[], between: Span): Line {
  return lines
    .filter((line) => lineWidth(line) > 0)
    .flatMap((line, index) => (index > 0 ? [between, ...line] : line));
}
