import type { Area } from '../../screen/area.ts';
import { span } from '../../screen/line.ts';
import type { Theme } from '../../theme/theme.ts';

/** The look of a widget with nothing to show. */
export function drawEmpty(area: Area, theme: Theme, message = 'No data'): void {
  const middle = Math.floor((area.height - 1) / 2);
  area.line(0, middle, [span(message, theme.ink.muted)], { align: 'center' });
}
