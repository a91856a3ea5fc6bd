import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { manualClock } from '../../../test/support/clock.ts';
import { SLOW_MS, Slots } from './slots.ts';

function queue(slots: Slots, names: string[]) {
  const started = new Map();
  const { signal } = new AbortController();
  for (const name of names)
    void slots.acquire(name.startsWith('slow'), signal).then((end) => started.set(name, end));
  return started;
}

it('keeps half of a strict limit from the slow readings, however long they take', async () => {
  const clock = manualClock();
  const started = queue(new Slots(2, true, clock), ['slow1', 'slow2', 'a', 'b']);
  await setImmediate();
  await clock.advance(60_000);
  expect([...started.keys()]).toEqual(['slow1', 'a']);
  started.get('a')();
  await setImmediate();
  expect([...started.keys()]).toEqual(['slow1', 'a', 'b']);
});

it('otherwise queues slow readings apart, and takes back the slot of one that waits', async () => {
  const clock = manualClock();
  const started = queue(new Slots(1, false, clock), ['slow', 'a', 'b']);
  await setImmediate();
  expect([...started.keys()]).toEqual(['slow', 'a']);
  await clock.advance(SLOW_MS);
  await setImmediate();
  expect([...started.keys()]).toEqual(['slow', 'a', 'b']);
});
