import { expect, it } from 'vitest';
import { formatOf, parseAs } from './parse.ts';

const parseSample = (text, options, label) => parseAs(formatOf(options, label), text, options);

it.each([
  ['auto', '{"a": 1}\n', { a: 1 }],
  ['auto', '42\n', '42'],
  ['auto', '[info] started\n', '[info] started'],
  ['auto', '[12:00', '[12:00'],
  ['text', 'a\r\nb\r\n\r\n', 'a\nb\n'],
  ['lines', 'a\n\nb\n', ['a', '', 'b']],
  ['lines', '', []],
  ['jsonl', '{"a": 1}\r\n\n2', [{ a: 1 }, 2]],
  ['jsonl', '1\r2\r', [1, 2]],
  ['jsonl', '\ufeffnull\n\x1e[1]\n\x1b[0m\n', [null, [1]]],
  ['yaml', 'a: 1\rb: 2\r', { a: 1, b: 2 }],
  ['auto', '\x1b[1m{"a": 1}\x1b[0m', { a: 1 }],
  ['json', '{"id":     12345678901234567890}', { id: '12345678901234567890' }],
  ['number', '(1,980.75)', -1980.75],
  ['number', '980,75-', -980.75],
  ['number', '１２．５', 12.5],
  ['json', '[1e999, -2.5E+400, 1e308, "1e999 ", 1e-999]', [null, null, 1e308, '1e999 ', 0]],
  ['jsonl', '1e999', [null]],
  ['lines', 'a\rb\r', ['a', 'b']],
  ['lines', '10%\r100%\ndone\n', ['10%\r100%', 'done']],
  [
    'log',
    'INFO up\rERROR down\r',
    ['up', 'down'].map((message) => expect.objectContaining({ message })),
  ],
  ['prometheus', 'a 1\rb 2\r', [1, 2].map((value) => expect.objectContaining({ value }))],
  ['json', '[NaN, -Infinity, "NaN"]', [null, null, 'NaN']],
  ['number', 'warming up\n \x1b[32m1.5K\x1b[0m \n\n', 1536],
  ['number', '\n', null],
  [
    'json',
    '{"id": 12345678901234567890, "s": "1 12345678901234567890", "f": 0.12345678901234567}',
    { id: '12345678901234567890', s: '1 12345678901234567890', f: 0.12345678901234566 },
  ],
  ['json', '[\n    12345678901234567890\n]', ['12345678901234567890']],
  [
    'yaml',
    'a: &x {zip: 01234, n: 7}\nb: {<<: *x}',
    { a: { zip: '01234', n: 7 }, b: { zip: '01234', n: 7 } },
  ],
  ['yaml', 'a: 1\n---\na: 2\n', [{ a: 1 }, { a: 2 }]],
])('%s reads %j', async (parse, text, expected) => {
  expect(await parseSample(text, { parse })).toEqual(expected);
});

it.each([
  ['data.JSON', '42', 42],
  ['application/problem+json', '"a"', 'a'],
  ['a.yml', 'a: 1', { a: 1 }],
  ['a.CSV', 'a;b\n1;2', [{ a: '1', b: '2' }]],
  ['a.tsv', 'a\tb\n1\t2', [{ a: '1', b: '2' }]],
  ['text/csv; charset=utf-8', 'a\n1', [{ a: '1' }]],
  ['text/plain; version=0.0.4; charset=utf-8', 'up 1', [{ name: 'up', labels: {}, value: 1 }]],
  ['application/openmetrics-text; version=1.0.0', '# EOF', []],
  ['text/plain; charset=utf-8', 'up 1', 'up 1'],
  ['text/plain', 'a: 1', 'a: 1'],
])('auto goes by the label %s', async (label, text, expected) => {
  expect(await parseSample(text, { parse: 'auto' }, label)).toEqual(expected);
});

it.each(['auto', 'json', 'jsonl', 'yaml'])('%s takes 500 levels and no more', async (parse) => {
  const nested = (depth: number) => `${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`;
  expect(JSON.stringify(await parseSample(nested(500), { parse }))).toContain(nested(500));
  for (const depth of [501, 5000, 50_000])
    await expect(parseSample(nested(depth), { parse })).rejects.toThrow('limit of 500 levels');
});

it.each([
  ['auto', '{"a": [1, 2', 'the JSON is cut short'],
  ['auto', '[{"a": "b', 'the JSON is cut short'],
  ['auto', '{"a": tr', 'the JSON is cut short'],
  ['json', '', 'got nothing'],
  ['jsonl', '1\n{"a":', 'line 2 is cut short'],
  ['json', '{\n"a": 1,\n}', 'not valid JSON at line 3'],
  ['jsonl', '[\n1\n]', 'set parse: json'],
  ['number', '(3)', 'expected a number'],
  ['json', '<html>', 'near "<html>"'],
  ['number', 'n/a', 'expected a number, not "n/a"'],
  ['number', '1,234', 'decimal'],
  ['yaml', 'a: 1\n b: [', 'not valid YAML at line 1'],
  ['yaml', '&a [*a]', 'cannot use this YAML'],
])('%s refuses %j', async (parse, text, message) => {
  await expect(parseSample(text, { parse })).rejects.toThrow(message);
});

it('metrics may be coloured', async () => {
  const rows = await parseAs('prometheus', '\x1b[32mup\x1b[0m 1\n', { parse: 'prometheus' });
  expect(rows).toEqual([{ name: 'up', labels: {}, value: 1 }]);
});
