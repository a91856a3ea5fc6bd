export type Cancel = () => void;

export interface Clock {
  /** Milliseconds since 1970. It may jump. */
  now(): number;
  /** Milliseconds since some start. It never jumps, so it is the one to measure with. */
  elapsed(): number;
  after(milliseconds: number, task: () => void): Cancel;
}

/** Node takes a longer delay for 1 ms. */
const LONGEST_DELAY = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: () => Date.now(),
  elapsed: () => performance.now(),
  after(milliseconds, task) {
    if (milliseconds <= 0) {
      const immediate = setImmediate(task);
      return () => clearImmediate(immediate);
    }
    const timer = setTimeout(task, Math.min(milliseconds, LONGEST_DELAY));
    return () => clearTimeout(timer);
  },
};
