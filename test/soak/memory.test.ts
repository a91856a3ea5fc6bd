/** Measures the memory of single modules. Only the full soak runs these. */
import { spawnSync } from 'node:child_process';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { Timeline } from '../../runtime/app/rewind/timeline.ts';
import { parseLog } from '../../runtime/formats/log/reader.ts';
import { folder } from '../support/cli.ts';
import { dashboardOf, rowsFor, startMeasuredCli } from './measured-cli.ts';
import { peakOf } from './proc.ts';
import { megabytes, printFigures } from './scale.ts';

const ok = (value) => ({ status: { state: 'ok', hasValue: true }, value });

const jsonLog = (from, count) =>
  parseLog(
    Array.from({ length: count }, (_, at) => {
      const id = from + at;
      const fields = { path: `/api/items/${id}`, status: 200, ms: id / 7 };
      return JSON.stringify({ time: 1.7e12 + id, level: 'info', msg: `served ${id}`, ...fields });
    }).join('\n'),
  );

it.each([
  ['shares its records', 'records', (records) => records],
  ['is made anew each time', 'stream', (records) => JSON.parse(JSON.stringify(records))],
])(
  'the timeline holds about its budget of real memory, for a busy log that %s',
  (_, flow, reshape) => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const heap = () => collect() ?? process.memoryUsage().heapUsed;
    const budget = 4e6;
    const timeline = new Timeline(budget);
    let records = [];
    // Four samples fall in each stretch that the timeline keeps one of.
    for (let sample = 0; sample < 160; sample++) {
      records = [...records, ...jsonLog(sample * 100, 100)].slice(-500);
      timeline.add('log', 'log', sample * 50, ok(reshape(records)), flow);
    }
    const full = heap();
    timeline.budget = 0;
    timeline.add('log', 'log', 9000, ok(reshape([...records])), flow);
    const share = (full - heap()) / budget;
    expect(timeline.steps()).toEqual([9000]);
    expect(share).toBeGreaterThan(0.5);
    expect(share).toBeLessThan(1.1);
  },
);

const PROGRAM = `
import { getHeapSpaceStatistics } from 'node:v8';
import { keepHeapSmall } from './cli/heap.ts';
const young = () => getHeapSpaceStatistics().find((it) => it.space_name === 'new_space').space_size;
keepHeapSmall();
const before = young();
const held = [];
for (let index = 0; index < 5e6; index++) held[index % 200_000] = { index };
console.log(young() / before);`;

it('keeps the young generation from growing', () => {
  const args = ['--import', 'tsx', '--input-type', 'module', '--eval', PROGRAM];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(stderr).toBe('');
  // Its second half is not in use until the first collection.
  expect(Number.parseFloat(stdout)).toBeLessThanOrEqual(2);
});

it('refuses ten million rows of a query within 300 MB', async () => {
  const query = `with recursive c(n) as (select 1 union all select n + 1 from c limit 1e7)
    select n, hex(n * 7919) as code from c`;
  const sources = { all: { sql: ':memory:', query } };
  const cli = await startMeasuredCli(
    folder({ 'dashboard.yaml': dashboardOf(rowsFor(sources), { sources }) }),
  );
  let ofSqlite = 0;
  await cli.waitFor((screen) => {
    ofSqlite = Math.max(ofSqlite, ...cli.descendants().map(peakOf).filter(Number.isFinite));
    return screen.includes('over the limit');
  });
  printFigures(`${megabytes(cli.peak())}, and ${megabytes(ofSqlite)} for SQLite's process`);
  expect(cli.peak() + ofSqlite).toBeLessThan(300e6);
});
