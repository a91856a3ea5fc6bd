import { appendFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { folder } from './support/cli.ts';
import { numbered } from './support/log.ts';

const text = (lines: string[]) => `${lines.join('\n')}\n`;

it('follows a file, and keeps its place when scrolled back as old lines drop', async () => {
  const layout = { type: 'log', title: 'Log', source: { file: 'app.log', follow: true, keep: 30 } };
  const here = folder({ 'dashboard.yaml': { layout }, 'app.log': text(numbered(1, 100)) });
  const app = here.run([], { rows: 10 });
  await app.waitFor('line 100');
  app.press('home');
  await app.waitFor('›line 71');
  appendFileSync(here.path('app.log'), text(numbered(101, 120)));
  await app.waitFor('↓ 20 new');
  expect(app.rows()[1]).toContain('›line 71');
  app.click(74, 7);
  await app.waitFor(/line 120.*\n.*30 records/);
});

it('merges two sources, filters, opens a record, and gives it to another panel', async () => {
  const source = (file: string) => ({ file, follow: true, parse: 'log' });
  const series = ['web', 'db'].map((label) => ({ label, source: source(`${label}.log`) }));
  const children = [
    { type: 'log', title: 'Log', id: 'all', zone: 'UTC', series },
    { type: 'text', size: 3, data: 'trace ${{ widgets.all.selected.fields.trace }}' },
  ];
  const here = folder({
    'dashboard.yaml': { layout: { type: 'column', children } },
    'web.log': text(
      [1, 3].map((n) => `ts=2024-01-15T12:00:0${n}Z level=info msg=request trace=t${n}`),
    ),
    'db.log': '{"time":"2024-01-15T12:00:02Z","level":50,"msg":"query failed","trace":"t2"}\n',
  });
  const app = here.run();
  await app.waitFor(/:01 web INFO .*\n.*:02 db {2}ERROR .*\n.*:03 web INFO/);
  // The q is typed, and does not quit.
  app.type('/query');
  await app.waitFor(/1 of 3[\s\S]*trace t2/);
  app.press('enter', 'enter');
  await app.waitFor(/ERROR {2}Mon 2024-01-15 12:00:02.000 {2}db[\s\S]*trace {2}t2/);
  app.press('escape', 'escape', 'escape');
  await app.waitFor(/3 records[\s\S]*trace t3/);
});

it('answers keys and holds still in a flood', async () => {
  const command = `awk 'BEGIN { for (;;) print "INFO [api] request", ++n }'`;
  const layout = {
    type: 'log',
    title: 'Log',
    source: { command, stream: true, parse: 'log', keep: 500 },
  };
  const app = folder({ 'dashboard.yaml': { layout } }).run();
  await app.waitFor('500 records');
  app.press('up', 'up');
  await app.waitFor('499/');
  const selected = app.rows().find((row) => row.includes('›'));
  await app.waitFor('500+ new');
  expect(app.rows()).toContain(selected);
  app.press('G');
  await app.waitForGone('›');
  app.press('q');
  expect(await app.exited).toMatchObject({ exitCode: 0 });
});
