import { PLAIN, type Style } from './style.ts';
import { takeWidth, textWidth } from './width.ts';

export interface Span {
  readonly text: string;
  readonly style: Style;
}

/** One row of styled text, free of control characters. */
export type Line = readonly Span[];

export type Alignment = 'left' | 'center' | 'right';

export function span(text: string, style: Style = PLAIN): Span {
  return { text, style };
}

export function lineText(line: Line): string {
  return line.map((part) => part.text).join('');
}

export function lineWidth(line: Line): number {
  let width = 0;
  for (const part of line) width += textWidth(part.text);
  return width;
}

export function widestLine(lines: readonly Line[]): number {
  return lines.reduce((max, line) => Math.max(max, lineWidth(line)), 0);
}

/** The part of a line between two offsets into its text. */
export function sliceLine(line: Line, start: number, end = Infinity): Line {
  const slice: Span[] = [];
  let offset = 0;
  for (const { text, style } of line) {
    if (offset >= end) break;
    const part = text.slice(Math.max(0, start - offset), end - offset);
    if (part !== '') slice.push({ text: part, style });
    offset += text.length;
  }
  return slice;
}

/**
 * Returns the longest prefix that fits in `width` cells; the same object if the whole line fits.
 */
function takeLine(line: Line, width: number): Line {
  let room = width;
  for (const [index, { text, style }] of line.entries()) {
    const part = takeWidth(text, room);
    if (part.length < text.length) return [...line.slice(0, index), { text: part, style }];
    room -= textWidth(part);
  }
  return line;
}

/** No glyph takes more than two cells, so most text is known to fit without being measured. */
function certainlyFits(line: Line, width: number): boolean {
  let length = 0;
  for (const { text } of line) length += text.length;
  return 2 * length <= width;
}

/** Cuts a line to `width` cells, with an ellipsis where it is cut. */
export function truncateLine(line: Line, width: number): Line {
  if (certainlyFits(line, width) || takeLine(line, width) === line) return line;
  if (width < 1) return [];
  const kept = takeLine(line, width - 1);
  return [...kept, span('…', kept.at(-1)?.style)];
}

/** Returns the offset at which aligned content starts, given `slack` spare cells. */
export function alignOffset(alignment: Alignment, slack: number): number {
  if (alignment === 'left' || slack <= 0) return 0;
  return alignment === 'right' ? slack : Math.floor(slack / 2);
}
