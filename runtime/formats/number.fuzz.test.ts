import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectPlainData, mutated, testGrowth, unlessRefused } from '../../test/support/fuzz.ts';
import { formatBytes, formatDuration, formatNumber } from './format-number.ts';
import { lastNumber, toNumber } from './number.ts';
import { dateReader } from './spreadsheet-dates.ts';
import { toDuration, toTime } from './time.ts';
import { readTimes } from './values/times.ts';
import { readNumbers } from './values/unit-converter.ts';
import { typeValues } from './values/value-type.ts';

const SCALES = {
  '': 1,
  '%': 1,
  ' ms': 1,
  '°C': 1,
  '/s': 1,
  k: 1e3,
  ' MB': 1e6,
  K: 1024,
  Gi: 2 ** 30,
  ' KiB/s': 1024,
};

/** A number as some locale or program writes it, with its decimal mark and its value. */
const written = fc
  .record({
    cents: fc.integer(),
    marks: fc.constantFrom(
      ['', '.'],
      [',', '.'],
      ['.', ','],
      [' ', ','],
      ["'", '.'],
      ['\u202f', ','],
    ),
    minus: fc.constantFrom('-', '−'),
    currency: fc.constantFrom('', '', '$', '€ '),
    unit: fc.constantFrom(...Object.keys(SCALES)),
    around: fc.constantFrom('_', ' _\t', '\x1b[31m_\x1b[m'),
  })
  // After money, `K` is a thousand.
  .filter(({ currency, unit }) => !currency || SCALES[unit] === 1 || unit === 'k')
  .map(({ cents, marks: [group, decimal], minus, currency, unit, around }) => {
    const [whole, fraction] = (Math.abs(cents) / 100).toFixed(2).split('.');
    const digits = whole.replace(/\B(?=(?:\d{3})+$)/g, group) + decimal + fraction;
    const text = around.replace('_', () => (cents < 0 ? minus : '') + currency + digits + unit);
    return { text, decimal, value: (cents / 100) * SCALES[unit] };
  });

const OTHERS = [
  '1,234',
  '-1.5e3',
  '(12.50)',
  '１２．５',
  '1h30m',
  '250ms',
  '2 years, 3 months ago',
  '1.02:03:04.5',
  '12.5MiB / 7.6GiB',
  'v1.0.0-rc.1',
  '[fe80::1%eth0]:443',
  '2024-01-15T12:00:00.123+01:00',
  '31.01.2024 9:05 pm',
  '1/2/24',
  '20240115T120000Z',
  '45306.5',
  '1705320000',
  'Mon, 15 Jan 2024 12:00:00 GMT',
];
const damaged = mutated(
  fc.oneof(
    written.map(({ text }) => text),
    fc.constantFrom(...OTHERS),
  ),
  ['E', 'Ei', 'T'],
);

const READERS = [
  (text) => toNumber(text),
  (text) => [...readNumbers([text, '0,5', '1s']).values].filter((n) => !Number.isNaN(n)),
  (text) => lastNumber(text, 'any'),
  (text) => [toDuration(text), toTime(text)],
  (text) => [...readTimes([text, '31.01.2024']).times].filter((n) => !Number.isNaN(n)),
  (text) => typeValues([text]).type,
  (text) => dateReader([text], undefined)(text),
];

test('a number reads back however it is written, with its mark named or not', () => {
  fc.assert(
    fc.property(written, ({ text, decimal, value }) => {
      for (const read of [toNumber(text), toNumber(text, decimal)])
        expect(Math.abs(read - value)).toBeLessThanOrEqual(Math.abs(value) * 1e-14);
      expect(toNumber(text)).not.toBeNull();
    }),
  );
});

test('what we write of a number reads back, as nearly as it was rounded', () => {
  fc.assert(
    fc.property(fc.double({ min: 1, max: 1e20, noNaN: true }), (value) => {
      expect(toNumber(formatNumber(-value), '.') / value).toBeCloseTo(-1, 1);
      expect(toNumber(formatBytes(value * 20)) / value / 20).toBeCloseTo(1, 0.9);
      expect(toDuration(formatDuration(value)) / value / 1000).toBeCloseTo(1, 0.9);
    }),
  );
});

test('damaged numbers and times are finite, gaps or refused', async () => {
  await fc.assert(
    fc.asyncProperty(damaged, async (text) => {
      for (const read of READERS) expectPlainData((await unlessRefused(() => read(text))) ?? null);
      if (/^-?\d+(?:\.\d+)?$/.test(text)) expect(toNumber(text)).toBe(Number(text) + 0);
    }),
  );
});

test('a date that has been read reads the same again', async () => {
  await fc.assert(
    fc.asyncProperty(damaged, async (text) => {
      const read = dateReader([], 'day-first');
      const iso = read(text);
      if (iso !== null) expect(toTime(read(iso))).toBe(toTime(iso) ?? 'a time');
    }),
  );
});

testGrowth('a number', damaged, (text) =>
  Promise.all(READERS.map((read) => unlessRefused(() => read(text)))),
);
