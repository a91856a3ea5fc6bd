import type { Area } from '../../screen/area.ts';
import { type Line, span } from '../../screen/line.ts';
import { inset, type Rect, type Size } from '../../screen/rect.ts';
import type { Style } from '../../screen/style.ts';
import { StyledText } from '../../screen/text.ts';
import type { Theme } from '../../theme/theme.ts';
import { chromeOf, drawChrome } from '../view/panel-border.ts';

export interface Popup {
  readonly title?: string;
  readonly accent: Style;
  readonly lines: readonly Line[];
  readonly caption?: string;
}

/** The cells that a popup's border and padding take. */
export const POPUP_MARGIN = { width: 4, height: 2 };

/** The middle of the screen, for content of this size. */
export function centred(screen: Size, content: Size): Rect {
  const width = Math.min(screen.width, content.width + POPUP_MARGIN.width);
  const height = Math.min(screen.height, content.height + POPUP_MARGIN.height);
  return { x: (screen.width - width) >> 1, y: (screen.height - height) >> 1, width, height };
}

/** Draws a box over the dashboard, and gives the area inside it. */
export function drawPopup(screen: Area, rect: Rect, theme: Theme, popup: Popup): Area {
  const area = screen.sub(rect, { bg: theme.colors.surface });
  area.clear();
  const border = {
    type: theme.border === 'none' ? 'rounded' : theme.border,
    style: popup.accent,
  } as const;
  const title = new StyledText([span(popup.title ?? '', popup.accent)]);
  const chrome = chromeOf({ title, border, padding: [0, 1] }, theme, rect, false);
  drawChrome(area, chrome, theme, { isFocused: false, caption: popup.caption });
  const inner = area.sub(inset({ ...rect, x: 0, y: 0 }, chrome.insets));
  for (const [y, line] of popup.lines.slice(0, inner.height).entries()) inner.line(0, y, line);
  return inner;
}
