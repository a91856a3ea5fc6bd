import type { Area } from '../../screen/area.ts';
import { widestLine } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import type { Text } from '../../screen/text.ts';
import { wrapText } from '../../screen/wrap.ts';
import type { Theme } from '../../theme/theme.ts';
import { drawPopup, POPUP_MARGIN } from './popup.ts';

export interface Tooltip {
  readonly text: Text;
  readonly x: number;
  readonly y: number;
}

const MAX_WIDTH = 48;

/** Draws below the pointer, or above it where there is no room. */
export function drawTooltip(screen: Area, theme: Theme, { text, x, y }: Tooltip): void {
  const room = Math.min(MAX_WIDTH, screen.width - POPUP_MARGIN.width);
  const lines = wrapText(text, room).slice(0, screen.height);
  const width = widestLine(lines) + POPUP_MARGIN.width;
  const height = lines.length + POPUP_MARGIN.height;
  const top = y + height < screen.height ? y + 1 : Math.max(0, y - height);
  drawPopup(screen, { x: clamp(x, 0, screen.width - width), y: top, width, height }, theme, {
    accent: theme.ink.muted,
    lines,
  });
}
