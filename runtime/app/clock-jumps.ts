import type { Cancel, Clock } from '../sources/scheduling/clock.ts';

/** Less than this is drift, or the moment between reading one clock and the other. */
const MIN_JUMP_MS = 1000;
/** Timers stand still while the machine sleeps, so a long wait checks the time this often. */
const CHECK_INTERVAL_MS = 60_000;

/**
 * Wraps a clock so that `onJump` is called, with the milliseconds, when the time of day has jumped and
 * before the new time is first returned. Sleep counts as a jump forwards.
 */
export function detectJumps(clock: Clock, onJump: (by: number) => void): Clock {
  let origin = clock.now() - clock.elapsed();

  function now(): number {
    const time = clock.now();
    const by = time - clock.elapsed() - origin;
    origin += by;
    if (Math.abs(by) >= MIN_JUMP_MS) onJump(Math.round(by));
    return time;
  }

  function after(milliseconds: number, task: () => void): Cancel {
    if (!(milliseconds > CHECK_INTERVAL_MS)) return clock.after(milliseconds, task);
    const due = clock.elapsed() + milliseconds;
    const check = (): void => {
      const left = due - clock.elapsed();
      cancel =
        left > CHECK_INTERVAL_MS ? clock.after(CHECK_INTERVAL_MS, check) : clock.after(left, task);
      now();
    };
    let cancel = clock.after(CHECK_INTERVAL_MS, check);
    return () => cancel();
  }

  return { now, elapsed: () => clock.elapsed(), after };
}
