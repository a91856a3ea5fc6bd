import { setImmediate } from 'node:timers/promises';

const MAX_SLICE_MS = 8;

/**
 * Runs a long loop, yielding to the event loop at intervals so that keys and frames are not
 * delayed.
 */
export async function runTimeSliced(steps: number, step: (index: number) => void): Promise<void> {
  let since = performance.now();
  for (let index = 0; index < steps; index++) {
    step(index);
    if (performance.now() - since < MAX_SLICE_MS) continue;
    await setImmediate();
    since = performance.now();
  }
}
