const WINDOW_SECONDS = 10;
/** A source that is silent this long after it opens has no backlog. */
const BACKLOG_WAIT_MS = 3000;
/** A backlog ends at a pause this long, or else this long after it began. */
const BACKLOG_PAUSE_MS = 200;
const MAX_BACKLOG_MS = 1000;

/**
 * Measures an amount per second. The burst that a source opens with is left out: it is a backlog,
 * such as the tail of a log, which built up over an unknown time.
 */
export class RateMeter {
  private openedAt?: number;
  private backlog?: { readonly start: number; readonly end: number };
  private recent: { readonly second: number; amount: number }[] = [];

  /**
   * The first call, which may add 0, marks when the source opened. Without `isBacklog`, a backlog
   * is recognised by its timing.
   */
  add(amount: number, now: number, isBacklog?: boolean): void {
    this.openedAt ??= now;
    if (isBacklog ?? (amount > 0 && this.seemsBacklog(now))) {
      // A later backlog, as after a rotation, does not start the measurement again.
      if (this.recent.length === 0) this.backlog = { start: this.backlog?.start ?? now, end: now };
      return;
    }
    if (amount === 0) return;
    const second = Math.floor(now / 1000);
    const last = this.recent.at(-1);
    if (last?.second === second) last.amount += amount;
    else this.recent = [...this.recent.slice(-WINDOW_SECONDS), { second, amount }];
  }

  perSecond(now: number): number {
    const first = Math.floor(now / 1000) - WINDOW_SECONDS;
    const since = Math.max(first * 1000, this.backlog?.end ?? this.openedAt ?? now);
    const total = this.recent.reduce(
      (sum, { second, amount }) => sum + (second >= first ? amount : 0),
      0,
    );
    return total / Math.max(1, (now - since) / 1000);
  }

  private seemsBacklog(now: number): boolean {
    const { backlog, openedAt = now } = this;
    return backlog
      ? now - backlog.end < BACKLOG_PAUSE_MS && now - backlog.start < MAX_BACKLOG_MS
      : now - openedAt < BACKLOG_WAIT_MS;
  }
}
