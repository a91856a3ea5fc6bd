import type { Frame } from '../../config/plan.ts';
import { messageOf } from '../../formats/data-error.ts';
import { Area } from '../../screen/area.ts';
import type { CellBuffer } from '../../screen/buffer.ts';
import type { Rect } from '../../screen/rect.ts';
import { INVERSE, mergeStyles, type Style } from '../../screen/style.ts';
import type { Text } from '../../screen/text.ts';
import { wrapText } from '../../screen/wrap.ts';
import type { Theme } from '../../theme/theme.ts';
import { drawEmpty } from '../../widgets/parts/empty.ts';
import { chromeFor } from './arrange.ts';
import { drawChrome, type Marks } from './chrome.ts';
import type { Panel } from './panel.ts';

export function baseStyle({ colors }: Theme): Style {
  return { fg: colors.foreground, bg: colors.background };
}

function styleOf(panel: Panel): Style {
  const { theme, seat, look } = panel;
  if (!seat.parent) return baseStyle(theme);
  const [own, outer] = [theme.colors, seat.parent.theme.colors];
  const changed = (name: 'foreground' | 'background') =>
    own[name] === outer[name] ? undefined : own[name];
  const tint = panel.plan.tint && { fg: changed('foreground'), bg: changed('background') };
  return mergeStyles(mergeStyles(styleOf(seat.parent), tint), look.frame.style);
}

function drawFailure(area: Area, theme: Theme, message: string): void {
  const rows = wrapText(`✗ ${message.slice(0, 2000)}`, area.width);
  const top = Math.max(0, Math.floor((area.height - rows.length) / 2));
  const align = rows.length > 1 ? 'left' : 'center';
  for (let y = top; y < area.height; y++) {
    const isLast = y === area.height - 1;
    // The last row takes the next too, so that it ends in an ellipsis if there is more.
    const row = rows.slice(y - top, y - top + (isLast ? 2 : 1));
    const line = row.flatMap((part, index) =>
      index > 0 ? [{ text: ' ', style: {} }, ...part] : part,
    );
    area.line(0, y, line, { align, style: theme.ink.error });
  }
}

/** What a panel's chrome was drawn from. */
export interface Painted extends Marks {
  readonly frame: Frame;
  readonly theme: Theme;
}

/** The marks of staleness, and of focus in a stark theme, may lie over the content. */
function isChromeKept(last: Painted, now: Painted): boolean {
  const isSame =
    last.frame === now.frame && last.theme === now.theme && last.isFocused === now.isFocused;
  return isSame && last.stale === undefined && now.stale === undefined && !now.theme.isStark;
}

/** Draws one panel, apart from its children. Given what it `last` drew there, it may keep its chrome. */
export function paint(buffer: CellBuffer, panel: Panel, last?: Painted): Painted {
  const { clip, look } = panel;
  const context = panel.context();
  const { theme, focused: isFocused } = context;
  const style = styleOf(panel);
  const { fg, bg, attributes = 0 } = style;
  const blank = { fg, bg, attributes: attributes & INVERSE };
  const visible = Area.of(buffer).sub(clip);
  const areaOf = ({ x, y, width, height }: Rect, base: Style): Area =>
    visible.sub({ x: x - clip.x, y: y - clip.y, width, height }, base);

  const { condition, frame } = look;
  const stale = condition.kind === 'stale' ? condition.message : undefined;
  const isKept = last !== undefined && isChromeKept(last, { frame, theme, isFocused, stale });
  areaOf(isKept ? panel.inner : panel.rect, blank).clear();

  let failure = condition.kind === 'failed' ? condition.message : panel.fault;
  let caption: Text | undefined;
  const content = areaOf(panel.inner, style);
  if (condition.kind === 'pending') drawEmpty(content, theme, condition.message);
  try {
    if (panel.isLive && failure === undefined) {
      panel.widget.update?.(context);
      panel.widget.draw(content, context);
      caption = panel.widget.caption?.(context);
    }
  } catch (error) {
    failure = messageOf(error);
    areaOf(panel.inner, blank).clear();
  }
  if (failure !== undefined) drawFailure(content, theme, failure);

  if (isKept && caption === last.caption) return last;
  const painted = { frame, theme, isFocused, stale, caption };
  const whole = areaOf(panel.rect, blank);
  const chrome = chromeFor(panel, theme, panel.rect);
  if (isKept && chrome.sides.bottom) whole.row(whole.height - 1).clear();
  drawChrome(whole, chrome, theme, painted);
  return painted;
}
