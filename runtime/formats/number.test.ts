import fc from 'fast-check';
import { expect, test } from 'vitest';
import { span } from '../screen/line.ts';
import { StyledText } from '../screen/text.ts';
import { DataError } from './data-error.ts';
import { columnDecimal, lastNumber, toNumber } from './number.ts';
import { readNumbers } from './values/unit-converter.ts';

test.each([
  ['42', 42],
  [' 42% ', 42],
  ['-1.5e3', -1500],
  ['+.5', 0.5],
  ['−7', -7],
  ['007', 7],
  ['1.234', 1.234],
  ['1,234,567', 1_234_567],
  ['12,34,567.5', 1_234_567.5],
  ['1.234,5', 1234.5],
  ['1 234,5', 1234.5],
  ["1'234.5", 1234.5],
  ['0,435', 0.435],
  ['12ms', 12],
  ['20 °C', 20],
  ['1.5G', 1.5 * 2 ** 30],
  ['512Mi', 2 ** 29],
  ['2 KiB/s', 2048],
  ['2k', 2000],
  ['1.005k', 1005],
  ['4.35 MB', 4_350_000],
  ['3kg', 3],
  ['$3.50', 3.5],
  ['-$3', -3],
  ['$1.2M', 1_200_000],
  ['$(1,234.50)', -1234.5],
  ['3,50 €', 3.5],
  ['-0', 0],
  ['\x1b[32m9\x1b[0m', 9],
  [new StyledText([span('1'), span('2')]), 12],
])('%j is %d', (text, number) => {
  expect(toNumber(text)).toBe(number);
});

test.each([
  '',
  '-',
  'n/a',
  'v2',
  '1.2.3',
  '10.0.0.1',
  '12:30',
  '2024-01-02',
  '3/4',
  '-$-3',
  '1e999',
  '1 2',
  true,
  null,
  Number.NaN,
  Infinity,
  [[1]],
  {},
])('%j is a gap', (value) => {
  expect(toNumber(value)).toBeNull();
});

test('1,234 needs its mark named, or a neighbour that proves it', () => {
  expect(() => toNumber('1,234')).toThrow(
    new DataError('"1,234" could be 1234 or 1.234: set decimal to "." or "," on its source'),
  );
  expect([toNumber('1,234', '.'), toNumber('1,234', ','), toNumber('1.234', ',')]).toEqual([
    1234, 1.234, 1234,
  ]);
  expect([...readNumbers(['1,234', '0,5', 'x']).values]).toEqual([1.234, 0.5, Number.NaN]);
  expect([...readNumbers(['1,234', '2.5']).values]).toEqual([1234, 2.5]);
  expect(columnDecimal(['1,234', 2.5, 'a,b'])).toBeUndefined();
});

test('output ends in its number', () => {
  expect(['total\n12\n\n', '10%\r55%', '1\nfailed', 3].map((output) => lastNumber(output))).toEqual(
    [12, 55, null, 3],
  );
});

test('any number reads back from its own text', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (number) => {
      expect(toNumber(String(number))).toBe(number + 0);
    }),
  );
});

test.each([
  ['en-US', '.'],
  ['en-IN', '.'],
  ['de-CH', '.'],
  ['de-DE', ','],
  ['fr-FR', ','],
])('a number written for %s reads back', (locale, mark) => {
  const { format } = new Intl.NumberFormat(locale);
  fc.assert(
    fc.property(fc.integer(), (thousandths) => {
      expect(toNumber(format(thousandths / 1000), mark)).toBe(thousandths / 1000);
    }),
  );
});

test('any text is a finite number or a gap, once the mark is named', () => {
  const text = fc.string({ unit: fc.constantFrom(..."0019.,-+e $%GkB'") });
  fc.assert(
    fc.property(text, fc.constantFrom('.', ','), (written, mark) => {
      expect(Number.isFinite(toNumber(written, mark) ?? 0)).toBe(true);
    }),
  );
});
