import type { Decoration } from '../../config/plan.ts';
import { messageOf } from '../../formats/data-error.ts';
import { Area } from '../../screen/area.ts';
import type { CellBuffer } from '../../screen/buffer.ts';
import type { Rect } from '../../screen/rect.ts';
import { DIM, INVERSE, mergeStyles, type Style } from '../../screen/style.ts';
import type { Text } from '../../screen/text.ts';
import { wrapText } from '../../screen/wrap.ts';
import type { Theme } from '../../theme/theme.ts';
import { drawEmpty } from '../../widgets/parts/empty-state.ts';
import type { LoadState } from '../panels/load-state.ts';
import type { Panel } from '../panels/panel.ts';
import { chromeFor } from './layout.ts';
import { type ChromeState, drawChrome } from './panel-border.ts';

export function baseStyle({ colors }: Theme): Style {
  return { fg: colors.foreground, bg: colors.background };
}

function styleOf(panel: Panel): Style {
  const { theme, position, props } = panel;
  if (!position.parent) return baseStyle(theme);
  const [own, outer] = [theme.colors, position.parent.theme.colors];
  const changed = (name: 'foreground' | 'background') =>
    own[name] === outer[name] ? undefined : own[name];
  const colorOverrides = panel.plan.colorOverrides && {
    fg: changed('foreground'),
    bg: changed('background'),
  };
  return mergeStyles(mergeStyles(styleOf(position.parent), colorOverrides), props.decoration.style);
}

function drawFailure(area: Area, theme: Theme, message: string): void {
  const rows = wrapText(`✗ ${message.slice(0, 2000)}`, area.width);
  const top = Math.max(0, Math.floor((area.height - rows.length) / 2));
  const align = rows.length > 1 ? 'left' : 'center';
  for (let y = top; y < area.height; y++) {
    const isLast = y === area.height - 1;
    // The last row is given the next one's text too, so that it ends in an ellipsis if there is more.
    const row = rows.slice(y - top, y - top + (isLast ? 2 : 1));
    const line = row.flatMap((part, index) =>
      index > 0 ? [{ text: ' ', style: {} }, ...part] : part,
    );
    area.line(0, y, line, { align, style: theme.ink.error });
  }
}

/** What a panel's chrome was drawn from. */
export interface DrawnChrome extends ChromeState {
  readonly decoration: Decoration;
  readonly theme: Theme;
  /** The error that was drawn in place of the widget. */
  readonly failure?: string;
}

/** A warning, an activity mark and the focus mark of a high-contrast theme may lie over the content. */
function isChromeKept(last: DrawnChrome, now: DrawnChrome): boolean {
  const isSame =
    last.decoration === now.decoration &&
    last.theme === now.theme &&
    last.isFocused === now.isFocused;
  const hasMarks = [last, now].some(({ warning, activity }) => warning ?? activity);
  return isSame && !hasMarks && !now.theme.isStark;
}

function dataWarning(loadState: LoadState): string | undefined {
  if (loadState.kind === 'ready') return loadState.warning;
  return loadState.kind === 'stale' ? `stale: ${loadState.message}` : undefined;
}

function describeProgress(loadState: LoadState): string | undefined {
  const progress = loadState.kind === 'ready' ? loadState.progress : undefined;
  return progress === undefined ? undefined : `reading ${Math.floor(progress * 100)}%`;
}

/** Draws one panel, apart from its children. Chrome that is the same as `last` is not drawn again. */
export function drawPanel(buffer: CellBuffer, panel: Panel, last?: DrawnChrome): DrawnChrome {
  const { clip, props } = panel;
  const context = panel.context();
  const { theme, focused: isFocused } = context;
  const style = styleOf(panel);
  const { fg, bg, attributes = 0 } = style;
  const blank = { fg, bg, attributes: attributes & INVERSE };
  const visible = Area.of(buffer).sub(clip);
  const areaOf = ({ x, y, width, height }: Rect, base: Style): Area =>
    visible.sub({ x: x - clip.x, y: y - clip.y, width, height }, base);

  const { loadState, decoration } = props;
  const { spinner } = panel;
  const activity = spinner ?? describeProgress(loadState);
  let warning = dataWarning(loadState);
  const isKept =
    last !== undefined && isChromeKept(last, { decoration, theme, isFocused, warning, activity });
  areaOf(isKept ? panel.inner : panel.rect, blank).clear();

  let failure = loadState.kind === 'failed' ? loadState.message : panel.error;
  let caption: Text | undefined;
  const content = areaOf(panel.inner, style);
  if (loadState.kind === 'pending') drawEmpty(content, theme, loadState.message);
  try {
    if (panel.hasOptions && failure === undefined) {
      panel.widget.draw(content, context);
      caption = panel.widget.caption?.(context);
      warning ??= panel.widget.warning?.(context);
    }
  } catch (error) {
    failure = messageOf(error);
    areaOf(panel.inner, blank).clear();
  }
  if (failure !== undefined) drawFailure(content, theme, failure);
  if (spinner) content.restyle({ attributes: DIM });

  const drawn = { decoration, theme, isFocused, warning, activity, caption, failure };
  if (isKept && caption === last.caption && warning === undefined) return drawn;
  const whole = areaOf(panel.rect, blank);
  const chrome = chromeFor(panel, theme, panel.rect);
  if (isKept && chrome.sides.bottom) whole.row(whole.height - 1).clear();
  drawChrome(whole, chrome, theme, drawn);
  return drawn;
}
