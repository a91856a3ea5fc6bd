import { type Line, lineText, sliceLine, span } from '../../../screen/line.ts';
import { wrapLine } from '../../../screen/wrap.ts';

const LEAST_ROOM = 12;

/** Wraps a line of code under its own indentation, where that leaves room. */
export function wrapCode(line: Line, width: number): Line[] {
  const indent = lineText(line).search(/[^ ]/);
  if (indent <= 0 || width - indent < LEAST_ROOM) return wrapLine(line, width);
  const margin = span(' '.repeat(indent));
  return wrapLine(sliceLine(line, indent), width - indent).map((row) => [margin, ...row]);
}
