/** Styles, pads and joins lines of styled text. */
import { type Color, DEFAULT_COLOR, paletteIndex } from '../../screen/color.ts';
import { type Line, lineWidth, type Span, span } from '../../screen/line.ts';
import { BOLD, mergeStyles, type Style } from '../../screen/style.ts';

/** Applies a base style to a line. The spans' own styles take precedence. */
export function styled(line: Line, style: Style | undefined): Line {
  if (!style) return line;
  return line.map((part) => ({ text: part.text, style: mergeStyles(style, part.style) }));
}

/** Emphasises a widget's main number, in bold where that is safe. */
export function emphasised(line: Line, style?: Style): Line {
  // Many terminals brighten their first eight colours in bold, making them unreadable on white.
  const mayBrighten = (paletteIndex(style?.fg ?? DEFAULT_COLOR) ?? Infinity) < 8;
  return styled(line, mayBrighten ? style : mergeStyles({ attributes: BOLD }, style));
}

/** Pads a line to `width` cells and gives it a background colour. */
export function withBackground(line: Line, width: number, bg: Color | undefined): Line {
  if (bg === undefined || bg === DEFAULT_COLOR) return line;
  return styled(padded(line, width), { bg });
}

export function spaces(count: number): Span {
  return span(' '.repeat(Math.max(0, count)));
}

/** Pads a line with spaces to `width` cells. */
export function padded(line: Line, width: number): Line {
  return [...line, spaces(width - lineWidth(line))];
}

/** Joins the non-empty lines with a separator. */
export function joined(lines: readonly Line[], between: Span): Line {
  return lines
    .filter((line) => lineWidth(line) > 0)
    .flatMap((line, index) => (index > 0 ? [between, ...line] : line));
}
