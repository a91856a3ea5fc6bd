import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { cutAt, cuts, readStream } from '../../../test/support/formats.ts';
import { DataError } from '../../formats/data-error.ts';
import { decode } from '../../formats/decode.ts';
import { Masker } from '../../formats/mask.ts';
import { parseAs } from '../../formats/parse.ts';
import { parseSourceText } from '../parsing/parse-sample.ts';
import { systemClock } from '../scheduling/clock.ts';
import { Metrics } from '../scheduling/metrics.ts';
import { createStreamBuffer } from './line-buffers.ts';

// The worker exists only in a build, so its part is played here by the function that it calls.
vi.mock('../workers/pool.ts', async () => {
  const { compilePattern, matchRows } = await import('../../formats/regex.ts');
  const runInWorker = async ({ pattern, texts }) =>
    JSON.stringify(texts.flatMap((text) => matchRows(text, compilePattern(pattern))));
  return { runInWorker };
});

const MARKS = ['\n', '\n', '\r', ' ', '  ', '\t', '"', '\\', '#', '1', '0,5', 'a', 'é', '\x1b[1m'];
const JSON_LINES = ['{"a": 1}\n', '[1, NaN]\n', '{"__proto__": {"x": 1}}\n', '{', '[', ':', ','];
const CELLS = ['a,b\n', '1,2\n', 'x;y\n', ',', ';', '|', '""', 'sep=;\n', '__proto__', '1/2/24'];
const ALIGNED = ['A   B\n', 'A B\n', '1   2\n', 'Title\n', '---', '|', '__proto__'];

/** Each format, with pieces of the text that it is meant for. */
const FORMATS = [
  [{ parse: 'auto' }, JSON_LINES],
  [{ parse: 'text' }, []],
  [{ parse: 'lines' }, []],
  [{ parse: 'number' }, ['42\n', '1,234\n', '-', '.', 'e', 'Ki']],
  [{ parse: 'json' }, JSON_LINES],
  [{ parse: 'jsonl' }, JSON_LINES],
  [{ parse: 'yaml' }, ['a: 1\n', '- ', '---\n', '&x ', '*x', '<<: ', '!!set ', '__proto__: ', '[']],
  [{ parse: 'csv' }, CELLS],
  [{ parse: 'csv', header: false, skip: 1 }, CELLS],
  [{ parse: 'csv', header: ['a', 'b'], types: { a: 'time', b: 'number' } }, CELLS],
  [{ parse: 'columns' }, ALIGNED],
  [{ parse: 'columns', header: false }, ALIGNED],
  [{ parse: 'regex', pattern: '(?<__proto__>\\w+)(?: (?<n>\\d*))?' }, ['a 1\n']],
  [{ parse: 'pairs' }, ['a=1\n', 'b: 2\n', '=', ':', "'", 'export ', '[__proto__]\n']],
  [{ parse: 'prometheus' }, ['up 1\n', 'a{b="c"} 2\n', 'a{', '__proto__="', '}', ',', 'NaN']],
];

function bytesOf(pieces: readonly string[]) {
  const unit = fc.constantFrom(...MARKS, ...pieces, ...pieces);
  const text = fc.string({ unit, maxLength: 40, size: 'max' });
  return fc
    .oneof({ arbitrary: text, weight: 5 }, { arbitrary: fc.uint8Array(), weight: 1 })
    .map((content) => Buffer.from(content));
}

describe.each(FORMATS)('%j', (options, pieces) => {
  test('gives plain data or a DataError', async () => {
    await fc.assert(
      fc.asyncProperty(bytesOf(pieces), async (bytes) => {
        try {
          const value = await parseSourceText(decode(bytes), { common: options });
          expect(JSON.stringify(value)).toBeTypeOf('string');
        } catch (error) {
          if (!(error instanceof DataError)) throw error;
        }
      }),
    );
  });

  test('gives one result however a stream is cut', async () => {
    const keep = fc.constantFrom(2, 1000);
    await fc.assert(
      fc.asyncProperty(bytesOf(pieces), cuts, keep, async (bytes, places, keep) => {
        const whole = await readStream({ ...options, keep }, [bytes]);
        expect(await readStream({ ...options, keep }, cutAt(bytes, places))).toEqual(whole);
      }),
    );
  });
});

test.each([
  ['json', '{"__proto__": {"x": "1"}}', '{"__proto__":{"x":"1"}}'],
  ['yaml', '__proto__: {x: "1"}', '{"__proto__":{"x":"1"}}'],
  ['pairs', '[__proto__]\nx=1', '{"__proto__":{"x":"1"}}'],
  ['csv', '__proto__,b\nx,1', '[{"__proto__":"x","b":"1"}]'],
  ['prometheus', 'a{__proto__="x"} 1', '[{"name":"a","labels":{"__proto__":"x"},"value":1}]'],
])('in %s, __proto__ is a key like any other', async (parse, text, json) => {
  expect(JSON.stringify(await parseAs(parse, text, { parse }))).toBe(json);
  expect(Object.keys(Object.prototype)).toEqual([]);
});

describe('a table that runs over many pages', () => {
  const ids = Array.from({ length: 450 }, (_, id) => id);
  const csv = ids.map((id) => `${id % 70 ? '' : `Day ${id}\nid;note\n`}${id};"a\n\nb;${id}"\n`);
  const top = (id) => `up ${id} min, 2 users\nload ${id}\n  id${' '.repeat(2 + (id % 3))}note\n`;
  const aligned = ids.map((id) => {
    const first = id - (id % 13);
    const row = `${String(id).padStart(4)}${' '.repeat(2 + (first % 3))}a b;${id}\n`;
    return id === first ? top(id) + row : row;
  });

  test.each([
    ['csv', csv, 'a\n\nb'],
    ['columns', aligned, 'a b'],
  ])('of %s keeps its last rows, however it is cut', async (parse, lines, note) => {
    const bytes = Buffer.from(lines.join(''));
    const rows = ids.map((id) => ({ id, note: `${note};${id}` }));
    const options = { parse, types: { id: 'number' } };
    expect(await parseAs(parse, lines.join(''), options)).toEqual(rows);
    await fc.assert(
      fc.asyncProperty(cuts, fc.constantFrom(3, 1000), async (places, keep) => {
        const result = await readStream({ ...options, keep }, cutAt(bytes, places));
        expect(result).toEqual({ value: rows.slice(-keep) });
      }),
      { numRuns: 10 },
    );
  });
});

test.each([
  [{ parse: 'csv' }, ['a,b\n1,2,3\n', '4,5\n'], { value: [{ a: '4', b: '5' }] }],
  [
    { parse: 'csv' },
    ['a,b\n1,2\n"3,4\n5,6\n'],
    {
      value: [
        { a: '1', b: '2' },
        { a: '5', b: '6' },
      ],
    },
  ],
  [{ parse: 'csv' }, ['a,b\n"1,2\n'], { error: 'a line opens a quote that is never closed' }],
  [
    { parse: 'csv', sample: '50%' },
    ['a\n1\n', '2\n', '3\n4\n'],
    { value: [{ a: '1' }, { a: '3' }] },
  ],
  [{ parse: 'csv', redact: { fields: 'a' } }, ['a\n1\n'], { value: [{ a: '[redacted]' }] }],
  [{ parse: 'jsonl' }, ['1\n{\n', '\n'], { error: expect.stringContaining('a line is cut short') }],
  [{ parse: 'pairs' }, ['a=1\nb=1\n', 'a=2\n'], { value: { a: '2', b: '1' } }],
  [
    { parse: 'prometheus', keep: 1 },
    ['a 1\nb 2\n# EOF\n'],
    { value: [{ name: 'b', labels: {}, value: 2 }] },
  ],
  [{ parse: 'yaml', keep: 3 }, ['a:\n  b: 1\n---\nc: 2\n'], { value: { c: 2 } }],
  [{ parse: 'auto', skip: 1 }, ['a\n'], { error: expect.stringContaining('set parse to csv') }],
])('a stream with %j of %j', async (options, chunks, result) => {
  expect(await readStream(options, chunks)).toEqual(result);
});

test('a stream that is slow to read skips to its newest line', async () => {
  let time = 0;
  const clock = { ...systemClock, elapsed: () => time };
  const steps = {
    common: { parse: 'number' },
    clock,
    metrics: new Metrics(clock),
    masker: new Masker(),
  };
  const seen = [];
  const buffer = createStreamBuffer(steps, ({ value }) => {
    seen.push(value);
    time += 3000;
  });
  await buffer.add(['1', '2', '3', '4', '5']);
  expect([seen, steps.metrics.values().dropped]).toEqual([[1, 2, 5], 2]);
});
