import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sampled, thresholds } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { DataError } from '../formats/data-error.ts';
import { loadWidget } from './registry.ts';

const number = fc.oneof(
  fc.integer({ min: -100, max: 100 }),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.integer({ min: 1e9, max: 2e9 }),
  fc.constantFrom(0, 1e-300, -1e-300, 1e308, -1e308, Number.MAX_VALUE, 5e-324, 1e15, 1e15 + 1),
);
const cell = fc.oneof(
  { arbitrary: number, weight: 6 },
  fc.constantFrom(null, '', '42%', '1.5G', '日本語', '2024-02-29', '9999-12-31', '0001-01-01'),
);
const value = fc.oneof(
  fc.jsonValue(),
  cell,
  fc.array(cell),
  fc.array(fc.tuple(number, number)),
  fc.array(fc.tuple(cell, cell, cell)),
  fc.array(fc.record({ x: cell, a: cell, b: cell })),
  fc.array(fc.record({ label: fc.string(), data: fc.array(fc.tuple(number, cell)) })),
  fc.dictionary(fc.string(), cell),
  fc.array(fc.array(cell).map((words) => words.join(' '))).map((lines) => lines.join('\n')),
);
const tracked = fc.tuple(fc.array(cell), value).map(([past, now]) => sampled(...past, now));
const some = (keys) => fc.record(keys, { requiredKeys: ['data'] });
const shared = {
  unit: fc.constantFrom('%', 'bytes', 'ms'),
  thresholds: fc.constant(thresholds),
  label: fc.string(),
};
const bounds = { min: number, max: number };
const kind = fc.constantFrom('line', 'area', 'scatter', 'bar');

const OPTIONS = {
  stat: some({
    ...shared,
    data: tracked,
    kind: fc.constantFrom('plain', 'big'),
    change: fc.boolean(),
    trend: fc.boolean(),
  }),
  gauge: some({ ...shared, ...bounds, data: value, kind: fc.constantFrom('block', 'line') }),
  sparkline: some({ ...shared, ...bounds, data: tracked }),
  chart: some({
    ...shared,
    ...bounds,
    data: tracked,
    kind,
    window: number.map(Math.abs),
    series: fc.array(some({ data: tracked, kind }), { maxLength: 2 }),
    legend: fc.constantFrom(true, false, 'details'),
    'x-label': fc.string(),
    'y-label': fc.string(),
  }),
  bars: some({
    ...shared,
    ...bounds,
    data: value,
    direction: fc.constantFrom('horizontal', 'vertical'),
    series: fc.array(some({ data: tracked }), { maxLength: 2 }),
    change: fc.boolean(),
  }),
};

test.each(Object.keys(OPTIONS))('%s draws any value at any size, or says why not', async (type) => {
  const widget = await loadWidget(type);
  const length = fc.oneof(fc.nat(4), fc.nat(60));
  fc.assert(
    fc.property(OPTIONS[type], length, length, (options, width, height) => {
      const held = mountWidget(type, widget, options, width, height);
      try {
        const rows = held.rows();
        expect(rows.join('\n')).not.toMatch(/NaN|Infinity|undefined/);
        expect(held.rows()).toEqual(rows);
        for (const cells of Object.values(widget.measure?.(held.context, []) ?? {})) {
          expect(Number.isInteger(cells)).toBe(true);
        }
      } catch (error) {
        if (!(error instanceof DataError)) throw error;
      }
    }),
  );
});

test.each(Object.keys(OPTIONS))(
  '%s has an empty look, and quotes what is no number',
  async (type) => {
    const widget = await loadWidget(type);
    const input = (data) => (type === 'gauge' || type === 'bars' ? data : sampled(data));
    const rows = (data) => mountWidget(type, widget, { data }, 11, 1).rows();
    for (const nothing of [
      undefined,
      input(null),
      input(''),
      input([]),
      input([null]),
      input({}),
    ]) {
      expect(rows(nothing)).toEqual(['  No data']);
    }
    expect(() => rows(input(['refused']))).toThrow(new DataError('"refused" is not a number'));
    if (type === 'stat') return;
    for (const text of ['refused', 'error: no such host\ntry again']) {
      expect(() => rows(input(text))).toThrow(/^"(refused|error: no such host.*)" is not a number/);
    }
  },
);
