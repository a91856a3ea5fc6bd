import { describe, expect, test, vi } from 'vitest';
import { manualClock } from '../../../test/support/clock.ts';
import { Masker } from '../../formats/mask.ts';
import { Metrics } from '../scheduling/metrics.ts';
import { createStreamBuffer } from '../streams/line-buffers.ts';
import { createSampleParser } from './parse-sample.ts';

// The worker exists only in a build, so its part is played here by the function that it calls.
vi.mock('../workers/pool.ts', async () => {
  const { compilePattern, matchRows } = await import('../../formats/regex.ts');
  const runInWorker = async ({ pattern, texts }) =>
    JSON.stringify(texts.flatMap((text) => matchRows(text, compilePattern(pattern))));
  return { runInWorker };
});

function stepsOf(options, secrets) {
  const clock = manualClock();
  const common = { keep: 1000, 'max-bytes': 1e6, ...options };
  return { common, clock, metrics: new Metrics(clock), masker: new Masker().with(secrets) };
}

const poll = (steps, text) => createSampleParser(steps)({ bytes: Buffer.from(text) });

/** Every value that a stream gives, when its lines come one at a time. */
async function valuesOf(steps, text) {
  const buffer = createStreamBuffer(steps, () => {});
  const values = [];
  for (const line of text.split('\n')) {
    await buffer.add([line]);
    values.push(await buffer.value());
  }
  return values;
}

const M = '******';
const PHRASE = 'correct horse is 1';

describe.each([
  ['polled', poll],
  ['streamed', async (steps, text) => (await valuesOf(steps, text)).at(-1)],
])('%s', (_, read) => {
  test.each([
    [{ parse: 'lines' }, 'postgres', 'web\npostgres-1', ['web', `${M}-1`]],
    [{ parse: 'lines', sample: '50%' }, 'postgres', 'postgres-1\nb\nc', [`${M}-1`, 'c']],
    [{ parse: 'json' }, '804172', '{"pin": 804172, "n": 417}', { pin: M, n: 417 }],
    [{ parse: 'jsonl' }, '804172', '[1]\n[804172, 2]', [[1], [M, 2]]],
    [{ parse: 'jsonl' }, 'a"b\\c, d', '{"k": "a\\"b\\\\c, d", "n": 1}', [{ k: M, n: 1 }]],
    [{ parse: 'number' }, '77 kg', '77 kg', M],
    [{ parse: 'pairs' }, 'left=right', 'left=right\nb=1', { [M]: M, b: '1' }],
    [
      { parse: 'columns' },
      PHRASE,
      `USER  PASS                AGE\nann   ${PHRASE}  1\nbob   is                  2`,
      [
        { USER: 'ann', PASS: M, AGE: '1' },
        { USER: 'bob', PASS: 'is', AGE: '2' },
      ],
    ],
    [
      { parse: 'columns', header: ['a', 'b', 'c', 'd', 'e'] },
      PHRASE,
      `${PHRASE} x\nhorse is 1 2 y`,
      [
        { a: M, b: M, c: M, d: M, e: 'x' },
        { a: 'horse', b: 'is', c: '1', d: '2', e: 'y' },
      ],
    ],
    [{ parse: 'csv' }, 'one,"two"', 'a,b\n"one,""two""",1', [{ a: M, b: '1' }]],
    [{ parse: 'csv' }, 'one,two', 'a,b,c\none,two,1', [{ a: M, b: M, c: '1' }]],
    [{ parse: 'csv', types: { a: 'number' } }, '804172', 'a\n804172\n7', [{ a: M }, { a: 7 }]],
    [{ parse: 'regex', pattern: 'k=(?<k>\\w+)' }, 'green&pear', 'k=green&pear', [{ k: M }]],
    [
      { parse: 'log' },
      'green user=pear',
      'level=info msg=in pass=green user=pear',
      [{ time: null, level: 'info', scope: null, message: 'in', fields: { pass: M, [M]: M } }],
    ],
  ])('%j with the secret %s keeps its shape', async (options, secret, text, masked) => {
    const { value: real, unmasked } = await read(stepsOf(options, []), text);
    expect(unmasked).toBeUndefined();
    expect(await read(stepsOf(options, [secret]), text)).toEqual({ value: masked, unmasked: real });
  });

  test('text without a secret has one form', async () => {
    expect(await read(stepsOf({ parse: 'lines' }, [PHRASE]), 'a\nhorse')).toEqual({
      value: ['a', 'horse'],
    });
  });
});

test.each(['lines', 'text', 'log'])(
  'a secret that is wrapped over a stream of %s is hidden as it comes in and as it is dropped',
  async (parse) => {
    const lines = ['start', 'key qwrtzpsdfg', 'hjklxcvbnm', 'QWRTZPSDFG end', 'after', 'last'];
    const steps = stepsOf({ parse, keep: 2 }, ['qwrtzpsdfghjklxcvbnmQWRTZPSDFG']);
    const values = await valuesOf(steps, lines.join('\n'));
    const shown = JSON.stringify(values.map(({ value }) => value));
    expect(shown).not.toMatch(/qwr|hjk|sdf/i);
    expect(shown).toMatch(/key \*{6}.*\*{6} end.*last/);
  },
);

test('a line that only began like a secret is shown once the next has come', async () => {
  const values = await valuesOf(stepsOf({ parse: 'lines' }, ['postgres://u:p@h']), 'postgres\nweb');
  expect(values.map(({ value }) => value)).toEqual([[M], ['postgres', 'web']]);
});
