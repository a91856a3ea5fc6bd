import { expect, test } from 'vitest';
import { createTable } from '../formats/table.ts';
import { EMPTY_SCOPE } from './binding.ts';
import { compileExpression } from './compile.ts';
import { FORMATTERS } from './formatters.ts';

function run(source: string, x: unknown = null) {
  const { evaluate } = compileExpression(source, {
    resolveName: () => ({ binding: { reads: [], evaluate: () => x }, length: 1 }),
    report({ message }) {
      throw new Error(`at load: ${message}`);
    },
    formatter: (name) => FORMATTERS.get(name),
  });
  return evaluate(EMPTY_SCOPE);
}

test.each([
  ['-2.5 | floor', -3],
  ["'2.1ms' | ceil", 3],
  ['-0.5 | ceil', 0],
  ['-4 | abs', 4],
  ["'word' | floor", null],
  ["'a.b.c' | replace('.', '$&')", 'a$&b$&c'],
  ["'ab' | replace('', '-')", 'ab'],
  ["'worker12 took 840ms, a bad feed' | fingerprint", 'worker? took ?ms, a bad feed'],
  ["'job_3f9a-77E1 at 0x1F' | fingerprint", 'job_?-? at ?'],
  [String.raw`'caf\\303\\251 \\351 \\\\351 \\" \\n' | unescape`, String.raw`café é \351 " \n`],
  ["' a  b ' | split", ['a', 'b']],
  ["'a,,b' | split(',')", ['a', '', 'b']],
  ["'' | split(',')", []],
  ["['1.2s', null, '900ms', '1m3s'] | sort", ['900ms', '1.2s', '1m3s', null]],
  ["[1, 10, 2] | sort('-value')", [10, 2, 1]],
  ["[1, 2, '1'] | where('value', 1)", [1, '1']],
])('%s', (source, expected) => expect(run(source)).toEqual(expected));

test('where and sort keep the columns of a table', () => {
  const columns = [{ name: 'size' }, { name: '2024' }];
  const rows = ['1.1G', '980K', '12M'].map((size, index) => ({ size, 2024: String(index % 2) }));
  const table = createTable(rows, columns);
  const result = run("x | where('2024', 0) | sort('size')", table);
  expect([...result]).toEqual([rows[2], rows[0]]);
  expect(result.columns).toEqual(columns);
  expect(run("x | where('size', 'none') | sort('-size')", table).columns).toEqual(columns);
  expect(() => run("x | sort('-sise')", table)).toThrow('did you mean "size"');
  expect(() => run("x | where('Size', 1)", table)).toThrow('did you mean "size"');
  expect(() => run("x | sort('size')", 'size\n1')).toThrow('text has no rows');
});

test.each([
  [1234567, "'short'", '1.23 Mil'],
  [1234567.8, "'none'", '1234568'],
  [1536, "'bytes'", '1.50 KiB'],
  [1024, "'kbytes'", '1 MiB'],
  [0, "'bytes', 1", '0.0 B'],
  [-1536, "'binBps'", '-1.50 KiB/s'],
  [1536, "'decbytes'", '1.54 kB'],
  [0.5, "'pps'", '500 mp/s'],
  [0.421, "'percentunit'", '42.1%'],
  [42.1, "'percent', 2", '42.10%'],
  [90, "'s'", '1.50 mins'],
  [60, "'s'", '1 min'],
  [0, "'s'", '0 s'],
  [0, "'s', 2", '0 s'],
  [0, "'ms', 2", '0.00 ms'],
  [4.5, "'d'", '4.50 days'],
  [4.5, "'h'", '4.50 hour'],
  [0.25, "'s'", '250 ms'],
  [1500, "'ms'", '1.50 s'],
  ['1.5s', "'ms'", '1.50 s'],
  [200000, "'dtdurations'", '2 days'],
  [200000, "'dtdurations', 1", '2 days, 7 hours'],
  [1536, "'ops'", '1.54K ops/s'],
  [-1536, "'currencyUSD'", '-$1.54K'],
])('%s | unit(%s)', (value, args, text) => expect(run(`x | unit(${args})`, value)).toBe(text));

test('an unknown unit is an error, at load time if it is written out', () => {
  expect(() => run("x | unit('byts')")).toThrow(
    'at load: unknown unit "byts": did you mean "bytes"',
  );
  expect(() => run('1 | unit(x)', 'reqs')).toThrow(/^unknown unit "reqs": did you mean "reqps"/);
});
