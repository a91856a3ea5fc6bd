import { messageOf } from '../../formats/data-error.ts';
import { Area } from '../../screen/area.ts';
import type { CellBuffer } from '../../screen/buffer.ts';
import type { Rect } from '../../screen/rect.ts';
import { INVERSE, mergeStyles, type Style } from '../../screen/style.ts';
import { type Text, toLines } from '../../screen/text.ts';
import { wrapLine } from '../../screen/wrap.ts';
import type { Theme } from '../../theme/theme.ts';
import { drawEmpty } from '../../widgets/parts/empty.ts';
import { chromeFor } from './arrange.ts';
import { drawChrome } from './chrome.ts';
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
  const rows = toLines(`✗ ${message.slice(0, 2000)}`).flatMap((line) => wrapLine(line, area.width));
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

/** Draws one panel whole, apart from its children. */
export function paint(buffer: CellBuffer, panel: Panel): void {
  const { clip, look, theme } = panel;
  const style = styleOf(panel);
  const { fg, bg, attributes = 0 } = style;
  const areaOf = (rect: Rect, base: Style): Area =>
    Area.of(buffer, base)
      .sub(clip)
      .sub({ ...rect, x: rect.x - clip.x, y: rect.y - clip.y });
  const blank = { fg, bg, attributes: attributes & INVERSE };
  areaOf(panel.rect, blank).clear();

  const content = areaOf(panel.inner, style);
  const context = panel.context();
  const { condition } = look;
  let failure = condition.kind === 'failed' ? condition.message : panel.fault;
  let caption: Text | undefined;
  if (condition.kind === 'pending') drawEmpty(content, theme, condition.message);
  try {
    if (panel.isLive && failure === undefined) {
      panel.widget.draw(content, context);
      caption = panel.widget.caption?.(context);
    }
  } catch (error) {
    failure = messageOf(error);
    areaOf(panel.inner, blank).clear();
  }
  if (failure !== undefined) drawFailure(content, theme, failure);

  const stale = condition.kind === 'stale' ? condition.message : undefined;
  const marks = { isFocused: context.focused, caption, stale };
  drawChrome(areaOf(panel.rect, blank), chromeFor(panel, theme, panel.rect), theme, marks);
}
