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
