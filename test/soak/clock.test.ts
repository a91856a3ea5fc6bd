import { appendFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { folder } from '../support/cli.ts';
import { dashboardOf, startMeasuredCli } from './measured-cli.ts';

const HOUR = 3_600_000;

it.each([
  ['is set back a day', -24, '0'],
  ['leaps a day, as over a suspend', 24, '24'],
])('keeps time, ages, history, the past and alerts when the clock %s', async (_, hours, age) => {
  const sources = {
    n: { file: 'n', follow: true, parse: 'number' },
    ticking: { command: 'echo', every: '50ms' },
    hourly: { command: 'echo >> runs; wc -l < runs', every: '1h', parse: 'number' },
    once: { command: 'echo', every: 'once' },
  };
  const nodes = [
    { type: 'text', size: 1, data: 'n=${{ n }} hourly=${{ hourly }} fired=${{ vars.fired }}.' },
    { type: 'text', size: 1, data: 'now ${{ now }} ticks ${{ status.ticking.runs }}.' },
    {
      type: 'text',
      size: 1,
      data: 'age ${{ status.once.age }} ${{ status.once.age / 3600 | round }}h.',
    },
    { type: 'chart', size: 12, source: 'n', window: '1h' },
  ];
  const fire = (by: number) => ({ set: { fired: `\${{ vars.fired + ${by} }}` } });
  const alerts = [
    { when: '${{ n > 0 }}', for: '1h', do: fire(100) },
    { when: '${{ n > 0 }}', do: fire(1) },
    { when: '${{ n > 200 }}', for: '100ms', do: fire(10) },
  ];
  const here = folder({
    'dashboard.yaml': dashboardOf(nodes, { sources, alerts, vars: { fired: 0 } }),
    n: '1\n',
  });
  const app = await startMeasuredCli(here, { args: ['--record', 'run.jsonl'] });
  const shown = (word: string) => Number(new RegExp(`${word} (\\d+)`).exec(app.text())?.[1]);
  async function give(n: number): Promise<void> {
    // Samples closer together than this are one step of the past.
    const ticks = shown('ticks') + 8;
    await app.waitFor(() => shown('ticks') >= ticks);
    appendFileSync(here.path('n'), `${n}\n`);
    await app.waitFor(`n=${n} `);
  }
  await app.waitFor('n=1 hourly=1 fired=1.');
  await app.waitFor(/age \d/);
  await give(2);
  const ageBefore = shown('age');

  await app.jump(hours * HOUR);
  await app.answersKey();
  await app.waitFor(() => Math.abs(shown('now') * 1000 - Date.now() - hours * HOUR) < HOUR);
  await app.waitFor(() => shown('age') > ageBefore && app.text().includes(` ${age}h.`));
  await give(3);
  await give(900);
  await app.waitFor(`hourly=${hours > 0 ? 2 : 1} fired=11.`);
  // The chart's axis reaches the newest point.
  await app.waitFor(/^ *(?:900|1k|1,?000) /m);

  app.press('p');
  await app.waitFor(/n=900 [\s\S]*PAUSED/);
  await app.waitFor(() => {
    app.press('[');
    return /n=1? [\s\S]*PAUSED/.test(app.text());
  });
  await app.quits();

  const events = here.read('run.jsonl').trim().split('\n').map(JSON.parse);
  const times = events.filter(({ source, value }) => source === 'n' && value).map((e) => e.time);
  expect(new Set(times).size).toBe(4);
  expect(times).toEqual(times.toSorted());
});
