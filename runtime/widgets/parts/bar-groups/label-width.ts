import { type Line, widestLine } from '../../../screen/line.ts';

export const MIN_BAR_LENGTH = 4;
/** Labels this short, such as IP addresses, often differ only at the end, so bars shrink to show them whole. */
const SHORT_LABEL = 15;

/** The width of the column of labels, out of the `room` that it shares with horizontal bars. */
export function labelWidthFor(labels: readonly Line[], room: number): number {
  const widest = widestLine(labels);
  if (widest <= Math.min(SHORT_LABEL, room - MIN_BAR_LENGTH - 1)) return widest;
  return Math.min(widest, Math.floor(room * 0.45));
}
