import { expect, test } from 'vitest';
import { readNumbers, UnitConverter } from './unit-converter.ts';

test.each([
  [['900ms', '1.005s', '15µs'], undefined, [900, 1005, 0.015], 'ms'],
  [['900ms', '1m3s', 2], 's', [0.9, 63, 2], 's'],
  [['12ms', 'n/a'], 'pings', [12, Number.NaN], 'ms'],
  [['0', '512', '1.5K'], undefined, [0, 512, 1536], 'bytes'],
  [['2MB', '500kB'], 'MB', [2, 0.5], 'MB'],
  [['900Kbps', '1.2 Mbit/s', '1 kB/s'], undefined, [900, 1200, 8], 'Kbps'],
  [['250m', '2'], undefined, [250, 2000], 'm'],
  [['2', '250m'], undefined, [2, 0.25], undefined],
  [['250m', '2'], 'cores', [0.25, 2], 'cores'],
  [['5m', '30s'], undefined, [5, 0.5], 'min'],
  [['1 file', '2 files', '2k'], undefined, [1, 2, 2000], 'file'],
  [['$5', '$1.2k'], undefined, [5, 1200], '$'],
])('%j with the unit %s', (cells, unit, numbers, found) => {
  expect(readNumbers(cells, { unit })).toEqual({ values: Float64Array.from(numbers), unit: found });
});

test.each([
  [['12ms', '5%'], '"ms" and "%"'],
  [['$5', '€5'], '"$" and "€"'],
  [['1.5G', '2s'], '"G" and "s"'],
])('%j is refused', (cells, units) => {
  expect(() => readNumbers(cells)).toThrow(`the units ${units} cannot be converted`);
});

test.each([
  [
    [7, '900ms', '1.2s', null],
    [7, 900, 1200, null],
  ],
  [
    ['250m', 2],
    [250, 2000],
  ],
  [
    [2, '250m'],
    [2, 0.25],
  ],
  [
    ['5m', '30s', '2'],
    [5, 0.5, 2],
  ],
])('%j arrive one at a time', (values, numbers) => {
  const converter = new UnitConverter();
  expect(values.map((value) => converter.read(value))).toEqual(numbers);
});
