export type Cancel = () => void;

export interface Clock {
  /** Milliseconds since 1970, by the time of day, which may jump. */
  now(): number;
  /** Milliseconds on a monotonic clock. Use this one to measure durations. */
  elapsed(): number;
  after(milliseconds: number, task: () => void): Cancel;
}

/** Node treats a longer delay as 1 ms. */
const MAX_DELAY_MS = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: () => Date.now(),
  elapsed: () => performance.now(),
  after(milliseconds, task) {
    if (milliseconds <= 0) {
      const immediate = setImmediate(task);
      return () => clearImmediate(immediate);
    }
    const timer = setTimeout(task, Math.min(milliseconds, MAX_DELAY_MS));
    return () => clearTimeout(timer);
  },
};
