import { formatTime } from '../../formats/time.ts';
import type { Area } from '../../screen/area.ts';
import { span } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import { BOLD, INVERSE } from '../../screen/style.ts';
import type { Theme } from '../../theme/theme.ts';

export interface TimeBarState {
  /** Such as `PAUSED` or `PLAYING 2×`. */
  readonly mode: string;
  readonly time: number;
  readonly start: number;
  readonly end: number;
  /** Short text for the right end of the bar. */
  readonly note: string;
}

const NOTE_WIDTH = 18;
const LABEL_WIDTH = 35;

/** Converts a clicked column to a position on the timeline, from 0 to 1. */
export function fractionAt(x: number, width: number): number | undefined {
  const fraction = (x - LABEL_WIDTH) / Math.max(1, width - LABEL_WIDTH - NOTE_WIDTH - 1);
  return fraction >= 0 && fraction <= 1 ? fraction : undefined;
}

/** Draws the row that shows the mode, the time, and that time's position on the timeline. */
export function drawTimeBar(
  row: Area,
  theme: Theme,
  { mode, time, start, end, note }: TimeBarState,
): void {
  row.clear();
  const x = row.text(0, 0, ` ${mode} `, { ...theme.ink.warning, attributes: BOLD | INVERSE });
  row.text(x + 1, 0, formatTime(time, row.width >= 40 ? 'YYYY-MM-DD HH:mm:ss' : 'HH:mm:ss'), {
    attributes: BOLD,
  });
  const length = row.width - LABEL_WIDTH - NOTE_WIDTH;
  if (length < 4) return;
  const at = Math.round(
    clamp(end > start ? (time - start) / (end - start) : 1, 0, 1) * (length - 1),
  );
  row.text(LABEL_WIDTH, 0, `${'━'.repeat(at)}●`, theme.ink.warning);
  row.text(LABEL_WIDTH + at + 1, 0, '─'.repeat(length - at - 1), theme.ink.border);
  row.line(LABEL_WIDTH + length, 0, [span(`${note} `, theme.ink.muted)], { align: 'right' });
}
