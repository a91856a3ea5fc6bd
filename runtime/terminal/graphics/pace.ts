import { setImmediate } from 'node:timers/promises';

const LONGEST_STRETCH_MS = 8;

/** Does long work a step at a time, and lets keys and frames in between. */
export async function paced(steps: number, step: (index: number) => void): Promise<void> {
  let since = performance.now();
  for (let index = 0; index < steps; index++) {
    step(index);
    if (performance.now() - since < LONGEST_STRETCH_MS) continue;
    await setImmediate();
    since = performance.now();
  }
}
