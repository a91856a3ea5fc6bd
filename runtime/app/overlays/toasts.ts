import type { Area } from '../../screen/area.ts';
import { type Line, span, widestLine } from '../../screen/line.ts';
import { EMPTY_RECT, intersect, isEmpty } from '../../screen/rect.ts';
import type { Style } from '../../screen/style.ts';
import type { Text } from '../../screen/text.ts';
import { wrapText } from '../../screen/wrap.ts';
import type { Cancel, Clock } from '../../sources/scheduling/clock.ts';
import type { Theme } from '../../theme/theme.ts';
import { SPINNER_STEP_MS, spinnerGlyph } from '../panels/spinner.ts';
import { drawPopup, POPUP_MARGIN } from './popup.ts';

export type ToastLevel = 'info' | 'success' | 'warning' | 'error' | 'working';

export interface Toast {
  readonly text: Text;
  readonly level: ToastLevel;
  readonly topic?: string;
  /** The same for the toasts of one `for-each`. */
  readonly group?: object;
  /** For a group's last toast: how many notices it stands for. */
  readonly overflow?: number;
  cancel?: Cancel;
}

const ICONS = { info: '•', success: '✓', warning: '!', error: '✗' };
const DEFAULT_MS: Record<ToastLevel, number> = {
  info: 5000,
  success: 3000,
  warning: 5000,
  error: 15_000,
  working: 0,
};
const MAX_TOASTS = 20;
const MAX_PER_GROUP = 3;
const MAX_WIDTH = 56;
const MAX_ROWS = 8;

const topicOf = (text: Text): string => JSON.stringify(text);

function accentOf({ level }: Toast, theme: Theme): Style {
  return theme.ink[level === 'working' || level === 'info' ? 'primary' : level];
}

/** Short notices, stacked in the bottom right corner. */
export class Toasts {
  private readonly shown = new Set<Toast>();
  private cancelSpin?: Cancel;

  constructor(
    private readonly clock: Clock,
    private readonly onChange: () => void,
    private readonly canAnimate = true,
  ) {}

  get all(): Toast[] {
    return [...this.shown];
  }

  get isEmpty(): boolean {
    return this.shown.size === 0;
  }

  get canDismiss(): boolean {
    return [...this.shown].some(({ level }) => level !== 'working');
  }

  /** Shows a toast for so long, or with 0 until it is dismissed. It replaces one on the same `topic`. */
  show(
    text: Text,
    level: ToastLevel,
    milliseconds = DEFAULT_MS[level],
    topic = level === 'working' ? undefined : topicOf(text),
  ): Cancel {
    return this.add({ text, level, topic }, milliseconds);
  }

  /** Like `show`, but past the first few of a group it only counts. Returns whether `text` was added. */
  showInGroup(
    group: object | undefined,
    text: Text,
    level: ToastLevel,
    milliseconds = DEFAULT_MS[level],
  ): boolean {
    const topic = topicOf(text);
    const members = group ? this.all.filter((toast) => toast.group === group) : [];
    const isRepeated = members.some((toast) => toast.topic === topic);
    if (isRepeated || members.length < MAX_PER_GROUP) {
      this.add({ text, level, topic, group }, milliseconds);
      return !isRepeated;
    }
    const counter = members.find((toast) => toast.overflow !== undefined);
    if (counter) this.dismiss(counter);
    const overflow = (counter?.overflow ?? 0) + 1;
    this.add({ text: `and ${overflow} more`, level, group, overflow }, milliseconds);
    return false;
  }

  stop(): void {
    this.cancelSpin?.();
  }

  dismissAll(): void {
    for (const toast of this.shown) if (toast.level !== 'working') this.dismiss(toast);
  }

  /** Draws as many boxes as fit, the newest lowest, and none over `avoid`. Returns how many. */
  drawBoxes(screen: Area, theme: Theme, avoid = EMPTY_RECT): number {
    const room = Math.min(MAX_WIDTH, screen.width - POPUP_MARGIN.width - 4);
    let bottom = screen.height - 1;
    let count = 0;
    for (const toast of this.all.reverse()) {
      const lines = this.linesOf(toast, room, theme);
      const width = widestLine(lines) + POPUP_MARGIN.width;
      const height = lines.length + POPUP_MARGIN.height;
      const rect = { x: screen.width - width - 2, y: Math.max(0, bottom - height), width, height };
      const covers = !isEmpty(intersect(rect, avoid));
      if (covers || (count > 0 && bottom < height)) break;
      drawPopup(screen, rect, theme, { accent: accentOf(toast, theme), lines });
      bottom = rect.y;
      count++;
    }
    return count;
  }

  /** For when there is no room for a box: draws only the newest toast, at the foot of `area`. */
  drawNewest(area: Area, theme: Theme): void {
    const toast = this.all.at(-1);
    if (!toast) return;
    const lines = this.linesOf(toast, area.width - 4, theme);
    const height = Math.min(lines.length, area.height);
    for (const [y, line] of lines.slice(0, height).entries()) {
      const row = area.row(area.height - height + y, { bg: theme.colors.surface });
      const isCut = y === height - 1 && height < lines.length;
      row.clear();
      row.line(1, 0, isCut ? [...line, span('…')] : line);
    }
  }

  private add(toast: Toast, milliseconds: number): Cancel {
    const { topic } = toast;
    for (const old of this.shown) {
      if (this.shown.size >= MAX_TOASTS || (topic !== undefined && old.topic === topic))
        this.dismiss(old);
    }
    const dismiss = (): void => this.dismiss(toast);
    if (milliseconds > 0) toast.cancel = this.clock.after(milliseconds, dismiss);
    this.shown.add(toast);
    this.updateSpinner();
    this.onChange();
    return dismiss;
  }

  private linesOf(toast: Toast, width: number, theme: Theme): Line[] {
    const icon = this.iconOf(toast);
    return wrapText(toast.text, width)
      .slice(0, MAX_ROWS)
      .map((row, index) => [span(index === 0 ? `${icon} ` : '  ', accentOf(toast, theme)), ...row]);
  }

  private iconOf({ level }: Toast): string {
    if (level !== 'working') return ICONS[level];
    return spinnerGlyph(this.clock.elapsed(), this.canAnimate);
  }

  /** Requests frames for as long as a toast has a spinner. */
  private updateSpinner(): void {
    this.cancelSpin?.();
    if (!this.canAnimate || this.all.every(({ level }) => level !== 'working')) return;
    this.cancelSpin = this.clock.after(SPINNER_STEP_MS, () => {
      this.updateSpinner();
      this.onChange();
    });
  }

  private dismiss(toast: Toast): void {
    toast.cancel?.();
    if (!this.shown.delete(toast)) return;
    this.updateSpinner();
    this.onChange();
  }
}
