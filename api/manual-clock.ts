import type { Clock } from '../runtime/sources/scheduling/clock.ts';

export interface ManualClock extends Clock {
  /** How many timers are set. */
  readonly pending: number;
  /** Moves time forward, running each timer as it comes due. `between` is awaited after each. */
  advance(milliseconds: number, between?: () => Promise<unknown>): Promise<void>;
}

export const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** A clock for tests, which moves only through `advance`. */
export function manualClock(start = Date.UTC(2030, 0, 1)): ManualClock {
  let time = 0;
  const timers = new Set<{ readonly due: number; task(): void }>();
  return {
    now: () => start + time,
    elapsed: () => time,
    after(milliseconds, task) {
      const timer = { due: time + Math.max(0, milliseconds), task };
      timers.add(timer);
      return () => void timers.delete(timer);
    },
    get pending() {
      return timers.size;
    },
    async advance(milliseconds, between = nextTurn) {
      const end = time + milliseconds;
      for (await between(); ; await between()) {
        const [next] = [...timers].sort((a, b) => a.due - b.due);
        if (!next || next.due > end) break;
        timers.delete(next);
        time = next.due;
        next.task();
      }
      time = end;
    },
  };
}
