import { describe, expect, test, vi } from 'vitest';
import { applyDelta, computeDelta } from '../../app/rewind/delta.ts';
import { parseEvent } from '../../app/rewind/recording-format.ts';
import { EMPTY_SCOPE } from '../../expressions/binding.ts';
import { FORMATTERS } from '../../expressions/formatters.ts';
import { inferColumns } from '../../formats/infer-columns.ts';
import { Masker } from '../../formats/mask.ts';
import { parseAs } from '../../formats/parse.ts';
import { columnNames, concatTables, isTable } from '../../formats/table.ts';
import { findTables } from '../../formats/table-json.ts';
import { readSeries } from '../../widgets/parts/data/series.ts';
import { applyJq } from './jq.ts';
import { redact } from './redact.ts';

// The worker exists only in the build, so the real jq runs in this thread.
vi.mock('../workers/pool.ts', async () => {
  const jq = await (await import('../workers/jq-engine.ts')).loadJqEngine();
  return { runInWorker: async ({ json, program }) => jq(json, program).stdout };
});

const csv = (text) => parseAs('csv', text, { parse: 'csv' });
const format = (value, name, ...args) => FORMATTERS.get(name).apply(value, args, EMPTY_SCOPE);

const NAMES = ['name', '2024', 'qty'];
const commas = await csv('name;2024;qty\nalpha;1,5;1.200\nbeta;2,5;1.300');
const points = await csv('name;2024;qty\nalpha;1.5;1.200\nbeta;2.5;1.300');

function masked(value, secret) {
  const masker = new Masker();
  masker.add(secret);
  return masker.value(value);
}

function recorded(fields, tables) {
  const head = { time: 0, source: 's', status: { state: 'ok' } };
  return parseEvent(JSON.stringify({ ...head, ...fields, tables }));
}

test('a table is a plain list to JSON and to comparison', () => {
  expect(isTable(commas)).toBe(true);
  expect(Object.keys(commas)).toEqual(['0', '1']);
  expect(commas).toStrictEqual(JSON.parse(JSON.stringify(commas)));
});

test.each([
  ['first', () => format(commas, 'first', 2)],
  ['last', () => format(commas, 'last', 2)],
  ['masking', () => masked({ commas }, 'alpha').commas],
  ['redaction of a field', () => redact(commas, { redact: { fields: 'name' } })],
  ['paging', async () => concatTables([await csv(''), commas])],
  ['jq', () => applyJq('reverse', commas)],
  ['jq, with several outputs', () => applyJq('.[]', commas)],
  ['jq, from a map', () => applyJq('.rows', { rows: commas })],
  ['jq, from a list', () => applyJq('.[1]', [points, commas])],
  ['jq, from two tables', () => applyJq('.a[:1] + .b[1:]', { a: commas, b: commas })],
  ['jq, into a map', async () => (await applyJq('{"1": {}, all: .}', commas)).all],
  ['jq, twice', async () => applyJq('.[0].rows', await applyJq('[{rows: .}]', commas))],
  [
    'a program that copies rows',
    () => {
      const copy = structuredClone(commas);
      inferColumns(commas, copy);
      return copy;
    },
  ],
  [
    'a recorded sample',
    () => {
      const value = { all: [commas] };
      return recorded({ type: 'sample', value }, findTables(value)).value.all[0];
    },
  ],
  [
    'a recorded delta',
    () => {
      const before = commas.slice(0, 1);
      const delta = computeDelta(before, commas);
      return applyDelta(before, recorded({ type: 'delta', delta }, findTables(delta.add)).delta);
    },
  ],
])('the order of columns and their decimal mark survive %s', async (_, run) => {
  const rows = await run();
  expect(columnNames(rows)).toEqual(NAMES);
  expect(format(rows, 'sum', 'qty')).toBe(2500);
});

test('the cells of one column keep its decimal mark', () => {
  const cells = format(commas, 'pluck', 'qty');
  expect(cells).toEqual(['1.200', '1.300']);
  expect(format(cells, 'sum')).toBe(2500);
  expect(format(format(cells, 'last', 1), 'max')).toBe(1300);
  expect([...readSeries(cells, {})[0].values]).toEqual([1200, 1300]);
});

test('a secret is masked in the name of a column, even with no rows', () => {
  expect(columnNames(masked(format(commas, 'first', 0), 'qty'))).toEqual([
    'name',
    '2024',
    '******',
  ]);
});

test('a recorded sample with damaged columns is skipped', () => {
  for (const tables of [7, [{ path: [] }], [{ path: [], columns: [{ name: 1 }] }]])
    expect(recorded({ type: 'sample', value: [] }, tables)).toBeUndefined();
});

describe('after jq', () => {
  test.each([
    ['map({n: .qty})', ['n'], 2500],
    ['map({n: (.qty + " kg")})', ['n'], 2500],
    ['map({n: {m: .qty}})', ['n.m'], 2500],
    ['map([.name, .qty])', ['1'], 2500],
    ['map(.qty)', [], 2500],
    ['map(.qty = (9 / 8 | tostring))', ['qty'], 2.25],
    ['map(.share = "1.125")', ['share'], 2.25],
    ['map(.share = "1.125")', ['qty'], 2500],
  ])('%s sums %j to %d', async (program, args, total) => {
    expect(format(await applyJq(program, commas), 'sum', ...args)).toBe(total);
  });

  test('a table does not take the mark of another in the same input', async () => {
    expect(format(await applyJq('.points', { commas, points }), 'sum', 'qty')).toBe(2.5);
  });
});
