import type { Cancel, Clock } from '../sources/scheduling/clock.ts';

/** Less than this is drift, or the moment between reading one clock and the other. */
const LEAST_JUMP_MS = 1000;
/** Timers stand still while the machine sleeps, so a long wait looks at the time this often. */
const LOOK_MS = 60_000;

/**
 * A clock that tells by how many milliseconds the time of day has jumped, before it first gives the
 * new time. Sleep is a jump forwards.
 */
export function noticingJumps(clock: Clock, onJump: (by: number) => void): Clock {
  let origin = clock.now() - clock.elapsed();

  function now(): number {
    const time = clock.now();
    const by = time - clock.elapsed() - origin;
    origin += by;
    if (Math.abs(by) >= LEAST_JUMP_MS) onJump(Math.round(by));
    return time;
  }

  function after(milliseconds: number, task: () => void): Cancel {
    if (!(milliseconds > LOOK_MS)) return clock.after(milliseconds, task);
    const due = clock.elapsed() + milliseconds;
    const look = (): void => {
      const left = due - clock.elapsed();
      cancel = left > LOOK_MS ? clock.after(LOOK_MS, look) : clock.after(left, task);
      now();
    };
    let cancel = clock.after(LOOK_MS, look);
    return () => cancel();
  }

  return { now, elapsed: () => clock.elapsed(), after };
}
