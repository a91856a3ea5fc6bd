import type { InputEvent } from '../../screen/events.ts';
import type { Cancel, Clock } from '../../sources/scheduling/clock.ts';

/** Long enough for jq or a quick command, and short enough that the dashboard never feels frozen. */
const MAX_HOLD_MS = 1000;

/** Holds input back while an action waits for a source, so that later keys cannot move its selection. */
export class TypeAhead {
  private readonly queue: InputEvent[] = [];
  private readonly holds = new Set<Cancel>();

  constructor(
    private readonly clock: Clock,
    private readonly route: (event: InputEvent) => void,
  ) {}

  push(event: InputEvent): void {
    this.queue.push(event);
    this.flush();
  }

  /** Holds input until the returned function is called, or the time limit passes. */
  hold(): Cancel {
    const release = (): void => {
      cancelTimer();
      if (this.holds.delete(cancelTimer)) this.flush();
    };
    const cancelTimer = this.clock.after(MAX_HOLD_MS, release);
    this.holds.add(cancelTimer);
    return release;
  }

  stop(): void {
    this.queue.length = 0;
    for (const cancelTimer of this.holds) cancelTimer();
  }

  private flush(): void {
    while (this.holds.size === 0) {
      const event = this.queue.shift();
      if (!event) return;
      this.route(event);
    }
  }
}
