import { clamp } from '../../screen/rect.ts';

/** The shortest time between two published values. */
const MIN_DELAY_MS = 30;
/** The delay grows, up to this, so that publishing takes at most about a fifth of the time. */
const BUSY_DELAY_MS = 250;
/** Lines that come faster than this are too many to read, and get that delay however cheap they are. */
const BUSY_LINES_PER_SECOND = 200;
/** Past a burst of this length, each further 200 lines a second add as much delay again, up to a limit. */
const BURST_MS = 3000;
const MAX_DELAY_MS = 1000;
/** While a large file is read from its start, the time is better spent on reading. */
const BACKLOG_DELAY_MS = 500;
/**
 * A busy file is read at a steady beat. A read that comes this close to the due time is published,
 * which saves waking again for a timer.
 */
const SLACK_MS = 30;
/** A busy stream that gives no line for this long has paused. A busy file is read a little more often. */
export const PAUSE_MS = 300;

/** Decides when a stream is next published: at once while it is quiet, and less often the busier it is. */
export class PublishPace {
  private dueAt = -Infinity;
  private publishedAt = -Infinity;
  private busySince?: number;
  private lines = 0;
  private lastLineAt = -Infinity;

  /** Whether the stream has been busy for longer than a burst. */
  isSteadilyBusy = false;

  countLines(count: number, now: number): void {
    this.lines += count;
    this.lastLineAt = now;
  }

  /** How long a timer should wait before the stream is published; 0 if that is due now. */
  waitAt(now: number): number {
    const wait = this.dueAt - now;
    if (!this.isSteadilyBusy) return Math.max(0, wait);
    if (wait <= SLACK_MS) return 0;
    return clamp(this.lastLineAt + PAUSE_MS - now, 0, wait + SLACK_MS);
  }

  makeDue(): void {
    this.dueAt = -Infinity;
  }

  notePublished(startedAt: number, endedAt: number, isCatchingUp: boolean): void {
    const linesPerSecond = this.lines > 1 ? (1000 * this.lines) / (endedAt - this.publishedAt) : 0;
    const isBusy = linesPerSecond > BUSY_LINES_PER_SECOND && !isCatchingUp;
    this.busySince = isBusy ? (this.busySince ?? endedAt) : undefined;
    this.isSteadilyBusy = endedAt - (this.busySince ?? endedAt) > BURST_MS;
    this.publishedAt = endedAt;
    this.lines = 0;
    if (isCatchingUp) this.dueAt = endedAt + BACKLOG_DELAY_MS;
    else if (this.isSteadilyBusy) {
      const steps = Math.floor(linesPerSecond / BUSY_LINES_PER_SECOND);
      this.dueAt = startedAt + Math.min(steps * BUSY_DELAY_MS, MAX_DELAY_MS);
    } else if (isBusy) this.dueAt = endedAt + BUSY_DELAY_MS;
    else this.dueAt = endedAt + clamp(4 * (endedAt - startedAt), MIN_DELAY_MS, BUSY_DELAY_MS);
  }
}
