import type { Area } from '../../screen/area.ts';
import { span, widestLine } from '../../screen/line.ts';
import { type Text, toLines } from '../../screen/text.ts';
import { wrapLine } from '../../screen/wrap.ts';
import type { Cancel, Clock } from '../../sources/clock.ts';
import type { Theme } from '../../theme/theme.ts';
import { drawPopup, POPUP_MARGIN } from './popup.ts';

export type ToastLevel = 'info' | 'success' | 'warning' | 'error' | 'working';

export interface Toast {
  readonly text: Text;
  readonly level: ToastLevel;
  readonly topic?: string;
  cancel?: Cancel;
}

const MARKS: Record<ToastLevel, string> = {
  info: '•',
  success: '✓',
  warning: '!',
  error: '✗',
  working: '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏',
};
const USUAL_MS: Record<ToastLevel, number> = {
  info: 5000,
  success: 3000,
  warning: 5000,
  error: 15_000,
  working: 0,
};
const SPIN_MS = 100;
const MOST_TOASTS = 20;
const WIDEST = 56;
const MOST_ROWS = 8;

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

  /** Stays `milliseconds`, or with 0 until dismissed. It replaces one on the same `topic`. */
  show(
    text: Text,
    level: ToastLevel,
    milliseconds = USUAL_MS[level],
    topic = level === 'working' ? undefined : JSON.stringify(text),
  ): Cancel {
    for (const old of this.shown) {
      if (this.shown.size >= MOST_TOASTS || (topic !== undefined && old.topic === topic))
        this.dismiss(old);
    }
    const toast: Toast = { text, level, topic };
    const dismiss = (): void => this.dismiss(toast);
    if (milliseconds > 0) toast.cancel = this.clock.after(milliseconds, dismiss);
    this.shown.add(toast);
    this.onChange();
    return dismiss;
  }

  dismissAll(): void {
    for (const toast of this.shown) if (toast.level !== 'working') this.dismiss(toast);
  }

  draw(screen: Area, theme: Theme): void {
    const room = Math.min(WIDEST, screen.width - POPUP_MARGIN.width - 4);
    let bottom = screen.height - 1;
    for (const { text, level } of [...this.shown].reverse()) {
      const accent = theme.ink[level === 'working' || level === 'info' ? 'primary' : level];
      const spins = level === 'working' && this.canAnimate;
      const marks = level === 'working' && !spins ? '…' : MARKS[level];
      const mark = marks.charAt(Math.floor(this.clock.elapsed() / SPIN_MS) % marks.length);
      const rows = toLines(text)
        .flatMap((line) => wrapLine(line, room))
        .slice(0, MOST_ROWS);
      const lines = rows.map((row, index) => [
        span(index === 0 ? `${mark} ` : '  ', accent),
        ...row,
      ]);
      const width = widestLine(lines) + POPUP_MARGIN.width;
      const height = lines.length + POPUP_MARGIN.height;
      if (bottom < height && bottom < screen.height - 1) break;
      bottom = Math.max(0, bottom - height);
      drawPopup(screen, { x: screen.width - width - 2, y: bottom, width, height }, theme, {
        accent,
        lines,
      });
      if (spins) this.spin();
    }
  }

  private spin(): void {
    this.cancelSpin ??= this.clock.after(SPIN_MS, () => {
      this.cancelSpin = undefined;
      this.onChange();
    });
  }

  private dismiss(toast: Toast): void {
    toast.cancel?.();
    if (this.shown.delete(toast)) this.onChange();
  }
}
