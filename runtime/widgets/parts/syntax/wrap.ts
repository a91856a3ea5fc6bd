import { type Line, lineText, sliceLine } from '../../../screen/line.ts';
import { wrapLine } from '../../../screen/wrap.ts';
import { spaces } from '../styled-lines.ts';

const MIN_WIDTH = 12;

/**
 * Wraps a line of code, keeping its indentation on continuation rows if that leaves enough room.
 */
export function wrapCode(line: Line, width: number): Line[] {
  const indent = lineText(line).search(/[^ ]/);
  if (indent <= 0 || width - indent < MIN_WIDTH) return wrapLine(line, width);
  const margin = spaces(indent);
  return wrapLine(sliceLine(line, indent), width - indent).map((row) => [margin, ...row]);
}
