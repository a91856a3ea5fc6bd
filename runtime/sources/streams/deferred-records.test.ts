import { expect, test, vi } from 'vitest';
import { manualClock } from '../../../test/support/clock.ts';
import { DataError } from '../../formats/data-error.ts';
import { Masker } from '../../formats/mask.ts';
import { Metrics } from '../scheduling/metrics.ts';
import { createStreamBuffer } from './line-buffers.ts';

const tried = vi.hoisted(() => []);

// The worker exists only in a build. This stands in for it, and takes too long over `slow`.
vi.mock('../workers/pool.ts', () => ({
  async runInWorker({ patterns, texts, by }) {
    tried.push(...texts);
    if (texts.includes('slow')) throw new DataError('stopped at the limit of 5 s');
    return JSON.stringify(texts.map((text) => text.replace(new RegExp(patterns[0]), by)));
  },
}));

function redacting(keep: number) {
  tried.length = 0;
  const clock = manualClock();
  const common = { parse: 'lines', keep, 'max-bytes': 1e6, redact: { patterns: ['\\d+'] } };
  return createStreamBuffer(
    { common, clock, metrics: new Metrics(clock), masker: new Masker() },
    () => {},
  );
}

test('a record is redacted once, and only if it lasts until it is shown', async () => {
  const buffer = redacting(2);
  await buffer.add(['a1', 'b2']);
  await buffer.add(['c3']);
  expect((await buffer.value()).value).toEqual(['b[redacted]', 'c[redacted]']);
  await buffer.add(['d4']);
  expect((await buffer.value()).value).toEqual(['c[redacted]', 'd[redacted]']);
  expect(tried).toEqual(['b2', 'c3', 'd4']);
});

test('nothing gets by unredacted when lines come while the value is being made', async () => {
  const buffer = redacting(2000);
  await buffer.add(Array(1200).fill('a1'));
  const [first, , second] = await Promise.all([buffer.value(), buffer.add(['b2']), buffer.value()]);
  expect(first.value).toEqual(Array(1200).fill('a[redacted]'));
  expect(second.value.join()).not.toMatch(/\d/);
  expect((await buffer.value()).value).toEqual([...first.value, 'b[redacted]']);
});

test('records that could not be redacted are never shown, and hold up no others', async () => {
  const buffer = redacting(10);
  await buffer.add(['a1']);
  await buffer.value();
  await buffer.add(['slow', 'b2']);
  await expect(buffer.value()).rejects.toThrow('the pattern: stopped at the limit of 5 s');
  await buffer.add(['c3']);
  expect((await buffer.value()).value).toEqual(['a[redacted]', 'c[redacted]']);
});
