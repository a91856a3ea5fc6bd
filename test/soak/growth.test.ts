import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { folder } from '../support/cli.ts';
import { dashboardOf, startMeasuredCli } from './measured-cli.ts';
import { isFull, megabytes, printFigures, sized } from './scale.ts';

const times = (count: number, make) => Array.from({ length: count }, (_, at) => make(at + 1));
const rowsOf = (count: number) =>
  times(count, (n) => ({ name: `row ${n}.`, load: (n * 7919) % 1000, zone: `z${n % 9}` }));
const hidden = (children) => ({ type: 'scroll', children });

/** Each job's usual size, and for any size its files and what shows once it is done. */
const JOBS = {
  rows: [
    100_000,
    (size: number) => {
      const table = { type: 'table', sort: 'load', source: { file: 'rows.json', every: 'once' } };
      const files = { 'rows.json': JSON.stringify(rowsOf(size)) };
      return [{ ...files, 'dashboard.yaml': dashboardOf([table]) }, /row \d+\./];
    },
  ],
  panels: [
    250,
    (size: number) => {
      const panel = (n) => ({
        type: 'gauge',
        size: 3,
        title: `p${n}`,
        data: '${{ vars.presses }}',
      });
      return [{ 'dashboard.yaml': dashboardOf([hidden(times(size, panel))]) }, 'p1 '];
    },
  ],
  sources: [
    100,
    (size: number) => {
      const source = (n) => [`s${n}`, { file: 'one', parse: 'number', every: 'once' }];
      const sources = Object.fromEntries(times(size, source));
      sources.all = { data: times(size, (n) => `\${{ s${n} }}`) };
      const total = { type: 'text', data: 'sum ${{ all | sum }}.' };
      return [{ one: '1', 'dashboard.yaml': dashboardOf([total], { sources }) }, `sum ${size}.`];
    },
  ],
  'rows of config': [
    2500,
    (size: number) => {
      const text = stringify(dashboardOf([{ type: 'table', data: rowsOf(size) }]));
      return [{ 'dashboard.yaml': text }, 'row 1.'];
    },
  ],
  'log lines': [
    30_000,
    (size: number) => {
      const lines = times(size, (n) => `2030-01-01T00:00:00Z INFO [api] line ${n}.\n`).join('');
      const source = { command: 'cat log', stream: true, every: 'once', parse: 'log', keep: size };
      const dashboard = dashboardOf([{ type: 'log', source }]);
      return [{ log: lines, 'dashboard.yaml': dashboard }, `line ${size}.`];
    },
  ],
};

/** What it takes to start, do the job and answer keys: the least of a few tries. */
async function costOf([files, done]) {
  const here = folder(files);
  const tries = [];
  while (tries.length < sized(1, 3)) {
    const app = await startMeasuredCli(here, { heapMegabytes: 1024 });
    await app.waitFor(done);
    for (let press = 0; press < 3; press++) await app.answersKey();
    tries.push({ ...(await app.usage()), peak: app.peak() });
    await app.quits();
  }
  const least = (name: string) => Math.min(...tries.map((cost) => cost[name]));
  return { cpu: least('cpu'), heap: least('heap'), peak: least('peak') };
}

it.each(Object.keys(JOBS))(
  'costs no more than ten times as much for ten times the %s',
  async (name) => {
    const [size, make] = JOBS[name];
    const usual = await costOf(make(sized(size / 50, size)));
    if (!isFull) return;
    // What any dashboard costs is taken off, or it would hide the growth.
    const [fixed, tenfold] = [await costOf(make(1)), await costOf(make(10 * size))];
    for (const [what, write] of Object.entries({
      cpu: (ms) => `${Math.round(ms)} ms`,
      heap: megabytes,
      peak: megabytes,
    })) {
      const [one, ten] = [usual[what] - fixed[what], tenfold[what] - fixed[what]];
      printFigures(
        `${size} ${name}, ${what}: ${write(one)} to ${write(ten)}, ${(ten / one).toFixed(1)}×`,
      );
      // Room for noise and for sorting. Growth with the square would give 100.
      expect.soft(ten / one).toBeLessThan(15);
    }
  },
);
