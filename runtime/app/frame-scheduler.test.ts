import { expect, it } from 'vitest';
import { manualClock } from '../../test/support/clock.ts';
import { scheduleFrames } from './frame-scheduler.ts';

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

it.each([
  ['draws it as soon as the data is ready', 10, true, 1],
  ['draws it without the data in the end', 60, false, 1],
  ['holds it until then', 49, false, 0],
])('waiting for the first frame %s', async (_, milliseconds, becomesReady, count) => {
  const clock = manualClock();
  const frames = scheduleFrames({ busy: false }, clock, () => {});
  let isReady = false;
  frames.wait(50, () => isReady);
  frames.request();
  await clock.advance(1);
  expect(frames.figures.count).toBe(0);
  isReady = becomesReady;
  frames.request();
  await clock.advance(milliseconds - 1);
  expect([frames.figures.count, clock.pending]).toEqual([count, 1 - count]);
});

function setUp() {
  const clock = manualClock();
  const terminal = { busy: false };
  const drawnAt = [];
  const frames = scheduleFrames(terminal, clock, () => drawnAt.push(clock.elapsed()));
  return { clock, terminal, drawnAt, frames };
}

it('draws nothing while the terminal is busy, and one frame once it has caught up', async () => {
  const { clock, terminal, drawnAt, frames } = setUp();
  terminal.busy = true;
  for (let count = 0; count < 5; count++) {
    frames.request();
    await clock.advance(100);
  }
  expect([drawnAt, clock.pending]).toEqual([[], 0]);

  terminal.busy = false;
  frames.resume();
  await clock.advance(100);
  expect(drawnAt).toEqual([500]);
});

it('draws nothing on catching up if no frame was skipped', async () => {
  const { clock, drawnAt, frames } = setUp();
  frames.request();
  await clock.advance(100);
  frames.resume();
  await clock.advance(100);
  expect(drawnAt).toEqual([0]);
});

it('flushes a requested frame at once, and draws none after stopping', async () => {
  const { clock, drawnAt, frames } = setUp();
  frames.request();
  frames.flush();
  expect(drawnAt).toEqual([0]);
  frames.request();
  frames.stop();
  frames.request();
  await clock.advance(100);
  expect(drawnAt).toEqual([0]);
});
