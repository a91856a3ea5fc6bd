import type { Area } from '../../screen/area.ts';
import { type Line, span } from '../../screen/line.ts';
import { inset, type Rect } from '../../screen/rect.ts';
import type { Style } from '../../screen/style.ts';
import { StyledText } from '../../screen/text.ts';
import type { Theme } from '../../theme/theme.ts';
import { chromeOf, drawChrome } from '../panels/chrome.ts';

export interface Popup {
  readonly title: string;
  readonly accent: Style;
  readonly lines: readonly Line[];
  readonly caption?: string;
}

/** The cells that a popup's border and padding take. */
export const POPUP_MARGIN = { width: 4, height: 2 };

/** A box over the dashboard. */
export function drawPopup(screen: Area, rect: Rect, theme: Theme, popup: Popup): void {
  const area = screen.sub(rect, { bg: theme.colors.surface });
  area.clear();
  const border = {
    type: theme.border === 'none' ? 'rounded' : theme.border,
    style: popup.accent,
  } as const;
  const chrome = chromeOf(
    { title: new StyledText([span(popup.title, popup.accent)]), border },
    theme,
    rect,
    false,
  );
  drawChrome(area, chrome, theme, { isFocused: false, caption: popup.caption });
  const inner = area.sub(inset({ ...rect, x: 0, y: 0 }, chrome.insets));
  for (const [y, line] of popup.lines.slice(0, inner.height).entries()) inner.line(0, y, line);
}
