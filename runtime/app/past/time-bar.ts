import { formatTime } from '../../formats/time.ts';
import type { Area } from '../../screen/area.ts';
import { span } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import { BOLD, INVERSE } from '../../screen/style.ts';
import type { Theme } from '../../theme/theme.ts';

export interface Position {
  /** What is going on: `PAUSED`, or `PLAYING 2×`. */
  readonly mode: string;
  readonly time: number;
  readonly start: number;
  readonly end: number;
  /** A few words for the right end. */
  readonly note: string;
}

const NOTE_WIDTH = 18;
const LEAD_WIDTH = 35;

/** Where a click at a column falls on the timeline, from 0 to 1. */
export function shareAt(x: number, width: number): number | undefined {
  const share = (x - LEAD_WIDTH) / Math.max(1, width - LEAD_WIDTH - NOTE_WIDTH - 1);
  return share >= 0 && share <= 1 ? share : undefined;
}

/** The row that says that this is the past, and where in it. */
export function drawTimeBar(
  row: Area,
  theme: Theme,
  { mode, time, start, end, note }: Position,
): void {
  row.clear();
  const x = row.text(0, 0, ` ${mode} `, { ...theme.ink.warning, attributes: BOLD | INVERSE });
  row.text(x + 1, 0, formatTime(time, row.width >= 40 ? 'YYYY-MM-DD HH:mm:ss' : 'HH:mm:ss'), {
    attributes: BOLD,
  });
  const length = row.width - LEAD_WIDTH - NOTE_WIDTH;
  if (length < 4) return;
  const at = Math.round(
    clamp(end > start ? (time - start) / (end - start) : 1, 0, 1) * (length - 1),
  );
  row.text(LEAD_WIDTH, 0, `${'━'.repeat(at)}●`, theme.ink.warning);
  row.text(LEAD_WIDTH + at + 1, 0, '─'.repeat(length - at - 1), theme.ink.border);
  row.line(LEAD_WIDTH + length, 0, [span(`${note} `, theme.ink.muted)], { align: 'right' });
}
