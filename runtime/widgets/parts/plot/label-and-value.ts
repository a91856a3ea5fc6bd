import type { Area } from '../../../screen/area.ts';
import { type Line, lineWidth } from '../../../screen/line.ts';

/**
 * Draws a label on the left and a value on the right, and returns the area for a graphic. That is
 * under them if `isAbove`, or else between them, with `valueWidth` cells kept for the value.
 */
export function drawLabelAndValue(
  area: Area,
  { label, value, valueWidth = 0 }: { label: Line; value: Line; valueWidth?: number },
  isAbove: boolean,
): Area {
  const { width, height } = area;
  const row = isAbove ? 0 : Math.floor((height - 1) / 2);
  const right = Math.min(width, Math.max(lineWidth(value), isAbove ? 0 : valueWidth));
  area.line(width - right, row, value, { align: 'right' });

  const spare = Math.max(0, right > 0 ? width - right - 1 : width);
  const left = Math.min(lineWidth(label), isAbove ? spare : Math.floor(spare / 2));
  area.line(0, row, label, { width: left });
  if (isAbove) return area.sub({ x: 0, y: 1, width, height: height - 1 });
  const x = left > 0 ? left + 1 : 0;
  return area.sub({ x, y: 0, width: spare - x, height });
}
