import { expect, test } from 'vitest';
import { compilePattern, matchRows } from './regex.ts';

test.each([
  [
    '^(?<a>\\w+)(?: (?<b>\\d+))?$',
    'x 007\r\n\x1b[1my\x1b[0m\n',
    [
      { a: 'x', b: '007' },
      { a: 'y', b: null },
    ],
  ],
  ['(?i)(?P<a>ok)', 'OK ok', [{ a: 'OK' }, { a: 'ok' }]],
  ['(?<a>[[:digit:].]+)[[:space:]]ms', 'in 1.5 ms', [{ a: '1.5' }]],
  ['(?<a>\\p{L}+)', 'é 1', [{ a: 'é' }]],
  ['(?<a>\\d*)', 'x1', [{ a: '1' }]],
])('%s over %j', (pattern, text, rows) => {
  expect(matchRows(text, compilePattern(pattern))).toEqual(rows);
});
