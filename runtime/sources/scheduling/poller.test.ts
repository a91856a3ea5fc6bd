import { expect, it } from 'vitest';
import { manualClock } from '../../../test/support/clock.ts';
import { Masker } from '../../formats/mask.ts';
import { RetryLater } from '../source-kind.ts';
import { Metrics } from './metrics.ts';
import { Poller } from './poller.ts';

/** A source whose every reading takes `takes` ms, and fails while `isFailing()`. */
function setUp(common, { takes = 0, isFailing = () => false, reader } = {}) {
  const clock = manualClock();
  const starts = [];
  const outcomes = [];
  const read = (signal) =>
    new Promise((resolve, reject) => {
      starts.push(clock.elapsed());
      signal.addEventListener('abort', () => reject(signal.reason));
      clock.after(takes, () =>
        isFailing() ? reject(new Error('down')) : resolve({ value: starts.length }),
      );
    });
  const poller = new Poller({
    masker: new Masker(),
    metrics: new Metrics(clock),
    kind: async () => ({ every: 2000, open: () => reader ?? { read } }),
    common: { timeout: 30_000, parse: 'auto', ...common },
    clock,
    watch: () => () => {},
    report: (outcome) => outcomes.push(outcome.error ?? outcome.value),
  });
  return { clock, starts, outcomes, poller };
}

it('keeps its interval from start to start', async () => {
  const { clock, starts } = setUp({}, { takes: 300 });
  await clock.advance(6100);
  expect(starts).toEqual([0, 2000, 4000, 6000]);
});

it('never has two runs at a time, and queues one refresh at most', async () => {
  const { clock, starts, poller } = setUp({ every: 100 }, { takes: 1000 });
  await clock.advance(10);
  poller.refresh();
  poller.refresh();
  await clock.advance(2500);
  expect(starts).toEqual([0, 1000, 2000]);
});

it('backs off while it fails, and returns to its interval', async () => {
  const { clock, starts } = setUp({ every: 4000 }, { isFailing: () => starts.length <= 5 });
  await clock.advance(97_000);
  expect(starts).toEqual([0, 4000, 12_000, 28_000, 58_000, 88_000, 92_000, 96_000]);
});

it('retries a source that runs once, until it has its value', async () => {
  const { clock, outcomes } = setUp({ every: 'once' }, { isFailing: () => outcomes.length < 2 });
  await clock.advance(100_000);
  expect(outcomes).toEqual(['down', 'down', 3]);
  expect(clock.pending).toBe(0);
});

it.each([
  [250, false, [0, 250, 500, 750, 1000]],
  [0, false, [0, 100, 200, 300, 400]],
  [1500, true, [0, 1500, 3500, 7500, 15_500]],
  [Infinity, false, [0, 3_600_000]],
])('restarts a stream that requests %d ms (failing: %s)', async (restartAfter, fails, expected) => {
  const starts = [];
  const stream = async () => {
    starts.push(clock.elapsed());
    if (fails) throw new Error('down');
  };
  const { clock } = setUp({ keep: 1 }, { reader: { stream, restartAfter } });
  await clock.advance(expected.at(-1));
  expect(starts).toEqual(expected);
});

it('waits as long as a failure requests', async () => {
  const starts = [];
  const read = () => {
    if (starts.push(clock.elapsed()) === 1) throw new RetryLater('busy', 90_000);
    return { value: 1 };
  };
  const { clock } = setUp({}, { reader: { read } });
  await clock.advance(92_000);
  expect(starts).toEqual([0, 90_000, 92_000]);
});

it('runs a manual source only on refresh', async () => {
  const { clock, outcomes, poller } = setUp({ every: 'manual' });
  await clock.advance(10_000);
  expect(outcomes).toEqual([]);
  poller.refresh();
  await clock.advance(10_000);
  expect(outcomes).toEqual([1]);
});

it('reports a timeout once', async () => {
  const { clock, outcomes } = setUp({ every: 60_000, timeout: 1500 }, { takes: 3000 });
  await clock.advance(5000);
  expect(outcomes).toEqual(['timed out after 1.5s']);
});

it('drops an answer that comes after it was stopped', async () => {
  const { clock, outcomes, poller } = setUp({}, { takes: 500 });
  await clock.advance(100);
  await poller.stop();
  await clock.advance(10_000);
  expect(outcomes).toEqual([]);
});

it('does not poll a source that is watched', async () => {
  const reader = { read: () => ({ value: 1 }), isWatched: true };
  const { clock, outcomes } = setUp({}, { reader });
  await clock.advance(10_000);
  expect([outcomes, clock.pending]).toEqual([[1], 0]);
});
