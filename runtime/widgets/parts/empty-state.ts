import type { Area } from '../../screen/area.ts';
import { type Text, toLine } from '../../screen/text.ts';
import type { Theme } from '../../theme/theme.ts';

/** Draws the centred message of a widget that has nothing to show. */
export function drawEmpty(area: Area, theme: Theme, message: Text = 'No data'): void {
  const middle = Math.floor((area.height - 1) / 2);
  area.line(0, middle, toLine(message), { align: 'center', style: theme.ink.muted });
}
