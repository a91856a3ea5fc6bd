import { expect, it } from 'vitest';
import { manualClock } from '../../../test/support/clock.ts';
import { Metrics } from './metrics.ts';

it('takes rates over the last ten seconds', async () => {
  const clock = manualClock();
  const metrics = new Metrics(clock);
  for (let second = 0; second < 30; second++) {
    metrics.count(second < 15 ? 100 : 4, 50);
    await clock.advance(1000);
  }
  expect(metrics.values()).toMatchObject({ records: 1560, rates: { records: 4, bytes: 50 } });
  await clock.advance(11_000);
  expect(metrics.values().rates).toEqual({ records: 0, bytes: 0 });
});

it('leaves a backlog out of the rates, however its counts are spread', async () => {
  const clock = manualClock();
  const metrics = new Metrics(clock);
  metrics.count(0, 60_000);
  await clock.advance(400);
  for (let block = 0; block < 5; block++) {
    metrics.count(1000, 0);
    await clock.advance(100);
  }
  expect(metrics.values()).toMatchObject({ records: 5000, rates: { records: 0, bytes: 0 } });
  await clock.advance(1900);
  metrics.count(6, 0);
  expect(metrics.values().rates.records).toBe(3);
});

it('finds the rate of a flood that never pauses, and of a burst after a silent start', async () => {
  const clock = manualClock();
  const [flood, late] = [new Metrics(clock), new Metrics(clock)];
  late.count(0, 0);
  for (let tick = 0; tick < 100; tick++) {
    await clock.advance(50);
    flood.count(100, 0);
  }
  late.count(50, 0);
  expect([flood, late].map((metrics) => metrics.values().rates.records)).toEqual([2000, 10]);
});

it('leaves out exactly the backlog that a stream marks, however slowly it is read', async () => {
  const clock = manualClock();
  const metrics = new Metrics(clock);
  metrics.setCatchingUp(true);
  for (let second = 0; second < 5; second++) {
    metrics.count(1000, 0);
    await clock.advance(1000);
  }
  metrics.setCatchingUp(false);
  metrics.count(6, 0);
  await clock.advance(2000);
  expect(metrics.values()).toMatchObject({ records: 5006, rates: { records: 3 } });
});

it('summarises run times in seconds', () => {
  const metrics = new Metrics(manualClock());
  for (let run = 0; run <= 100; run++) metrics.countRun(run * 10, false);
  expect(metrics.values().durations).toEqual({
    min: 0,
    mean: 0.5,
    max: 1,
    p50: 0.5,
    p95: 0.95,
    p99: 0.99,
  });
});

it('counts error and above as errors, and a log read whole only once', () => {
  const metrics = new Metrics(manualClock());
  const records = ['info', 'fatal', 'error', null].map((level) => ({ level }));
  metrics.countLevels(records, true);
  metrics.countLevels(records, true);
  expect(metrics.values()).toMatchObject({
    error_rate: 50,
    levels: { info: 1, error: 1, fatal: 1 },
  });
});
