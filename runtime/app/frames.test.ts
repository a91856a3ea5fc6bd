import { expect, it } from 'vitest';
import { manualClock } from '../../test/support/clock.ts';
import { scheduleFrames } from './frames.ts';

it('draws a few frames at once after a pause, and then 60 a second', async () => {
  const clock = manualClock();
  const frames = scheduleFrames({ busy: false }, clock, () => {});
  const askAfter = async (milliseconds) => {
    frames.request();
    await clock.advance(milliseconds, async () => {});
  };
  for (let count = 0; count < 10; count++) await askAfter(0);
  expect(frames.figures.count).toBe(3);
  for (let count = 0; count < 1005; count++) await askAfter(1);
  expect(frames.figures.count).toBe(63);
  await clock.advance(20);
  expect(clock.pending).toBe(0);
});
