import { type Line, lineText, sliceLine } from '../../../screen/line.ts';
import { wrapLine } from '../../../screen/wrap.ts';
import { spaces } from '../lines.ts';

const LEAST_ROOM = 12;

/** Wraps a line of code under its own indentation, where that leaves room. */
export function wrapCode(line: Line, width: number): Line[] {
  const indent = lineText(line).search(/[^ ]/);
  if (indent <= 0 || width - indent < LEAST_ROOM) return wrapLine(line, width);
  const margin = spaces(indent);
  return wrapLine(sliceLine(line, indent), width - indent).map((row) => [margin, ...row]);
}
