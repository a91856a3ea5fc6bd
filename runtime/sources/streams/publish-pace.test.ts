import { expect, it } from 'vitest';
import { runSources } from '../../../test/support/data.ts';

async function runLog() {
  const run = await runSources({
    log: { push: true, parse: 'log', keep: 1 },
    total: { data: '${{ log }}', pipeline: [{ group: {} }] },
  });
  let sent = 0;
  const send = (count) =>
    run.send(Array.from({ length: count }, () => `INFO ${++sent}\n`).join(''));
  /** Sends lines four times a second, as a busy file is read, and counts the values that are published. */
  async function publishedIn(seconds, linesPerSecond) {
    let count = 0;
    const stop = run.data.store.watch(['log'], 'panels', () => count++);
    for (let read = 0; read < 4 * seconds; read++) {
      await run.settle(250);
      await send(linesPerSecond / 4);
    }
    stop();
    return count;
  }
  const unshown = () => sent - Number(run.get('log')[0].message);
  return { ...run, send, publishedIn, unshown, sent: () => sent };
}

it.each([
  [300, 16],
  [500, 8],
  [1000, 4],
  [2000, 4],
])('publishes a steady %d lines a second %d times in 4 s', async (rate, expected) => {
  const { publishedIn } = await runLog();
  await publishedIn(5, rate);
  expect(await publishedIn(4, rate)).toBe(expected);
});

it('does not slow down for a burst', async () => {
  const { publishedIn } = await runLog();
  expect(await publishedIn(2, 1000)).toBeGreaterThanOrEqual(8);
});

it('shows the end of a busy spell as soon as it pauses, and the next line at once', async () => {
  const run = await runLog();
  await run.publishedIn(5, 1000);
  while (run.unshown() !== 250) await run.publishedIn(0.25, 1000);
  await run.settle(300);
  expect(run.unshown()).toBe(0);
  await run.settle(1200);
  expect(run.get('total')).toEqual([{ count: run.sent() }]);
  await run.send(1);
  expect(run.unshown()).toBe(0);
});
