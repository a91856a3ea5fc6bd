import { type Color, DEFAULT_COLOR } from '../../screen/color.ts';
import { type Line, lineWidth, span } from '../../screen/line.ts';
import { styled } from './heading.ts';

/** A line on a background that reaches across `width` cells. */
export function band(line: Line, width: number, bg: Color | undefined): Line {
  if (bg === undefined || bg === DEFAULT_COLOR) return line;
  return styled([...line, span(' '.repeat(Math.max(0, width - lineWidth(line))))], { bg });
}
