import { expect, it } from 'vitest';
import { folder, isRunning, serve } from './support/cli.ts';

const row = (...children) => ({ type: 'row', children });
const numbers = Array.from({ length: 60 }, (_, at) => `item ${at}`);

it('shows a command, a file and a server live, none waiting for a slow one', async () => {
  let served = 'served 1';
  const http = await serve((request, response) => request.url === '/' && response.end(served));
  const panel = (source) => ({ type: 'text', title: 'P', source: { every: '50ms', ...source } });
  const layout = row(
    panel({ http: `${http}/never` }),
    panel({ command: 'cat c' }),
    panel({ file: 'f', every: '1h' }),
    panel({ http }),
  );
  const here = folder({ 'dashboard.yaml': { layout }, c: 'ran 1', f: 'read 1' });
  const app = here.run();
  await app.waitFor(/ran 1 .* read 1 .* served 1/);
  here.replace('c', 'ran 2');
  here.write('f', 'read 2');
  served = 'served 2';
  await app.waitFor(/ran 2 .* read 2 .* served 2/);
  expect(app.text()).toContain('Loading…');
});

it('keeps the last value of a failed source, marked with the cause, until it recovers', async () => {
  const layout = { type: 'text', title: 'T', data: '${{ it.word }}' };
  const here = folder({
    'dashboard.yaml': { sources: { it: { command: 'sh script', every: '50ms' } }, layout },
    script: `echo '{"word": "good"}'`,
  });
  const app = here.run();
  await app.waitFor('good');
  here.replace('script', 'echo disk full >&2; exit 7');
  await app.waitFor('stale: exit 7: disk full');
  expect(app.text()).toContain('good');
  here.replace('script', `echo '{"word": "ha'`);
  await app.waitFor(/stale: .*JSON/);
  expect(app.text()).toContain('good');
  here.replace('script', `echo '{"word": "better"}'`);
  await app.waitFor('better');
  expect(app.text()).not.toContain('stale');
});

it('writes no bytes while its samples stay the same', async () => {
  const layout = {
    type: 'table',
    title: 'T',
    source: { command: 'printf . >> runs; printf "A B\\n1 2\\n"', every: '20ms' },
  };
  const here = folder({ 'dashboard.yaml': { layout }, runs: '' });
  const app = here.run();
  await app.waitFor(/1 +2[\s\S]*quit/);
  const runsBefore = here.read('runs').length;
  await expect.poll(() => here.read('runs').length).toBeGreaterThan(runsBefore + 2);
  const { bytes } = app;
  await expect.poll(() => here.read('runs').length).toBeGreaterThan(runsBefore + 20);
  expect(app.bytes).toBe(bytes);
});

it('moves focus by key and click, scrolls by wheel, zooms and helps', async () => {
  const list = (id: string) => ({ type: 'list', id, title: id, data: numbers });
  const title = '${{ widgets.left.selected }}|${{ widgets.right.selected }}';
  const app = folder({
    'dashboard.yaml': { title, layout: row(list('left'), list('right')) },
  }).run();
  await app.waitFor('item 0|item 0');
  app.press('down', 'tab', 'down', 'down', 'shift+tab', 'down', 'down');
  await app.waitFor('item 3|item 2');
  app.click(50, 6);
  await app.waitFor('item 3|item 5');
  for (let turn = 0; turn < 60; turn++) app.wheel(5, 5, 'down');
  await app.waitFor('item 59');

  app.press('z');
  await app.waitForGone('left');
  expect(app.rows()[0]).toMatch(/^╭─ right ─+╮$/);
  app.press('?');
  await app.waitFor('Refresh every source');
  app.press('escape');
  await app.waitForGone('Refresh every source');
  app.press('escape');
  await app.waitFor('left');
});

it("runs a source again for a table's selection", async () => {
  const table = { type: 'table', id: 'hosts', data: [{ name: 'web 1' }, { name: "db's" }] };
  const detail = {
    type: 'text',
    source: { command: 'echo about ${{ widgets.hosts.selected.name }}', every: 'once' },
  };
  const app = folder({ 'dashboard.yaml': { layout: row(table, detail) } }).run();
  await app.waitFor('about web 1');
  app.press('down');
  await app.waitFor("about db's");
});

it('follows the size of the screen, and the clock', async () => {
  const wide = { type: 'text', data: 'wide', when: '${{ screen.width >= 100 }}' };
  const app = folder({
    'dashboard.yaml': {
      layout: row({ type: 'text', data: '${{ screen.width }} at ${{ now }}' }, wide),
    },
  }).run();
  await app.waitFor('80 at');
  const first = app.rows()[0];
  await app.waitForGone(first);
  expect(app.text()).not.toContain('wide');
  app.resize(120, 30);
  await app.waitFor(/120 at .* wide/);
});

it('refreshes a manual source on r, and steps through themes on t', async () => {
  const layout = {
    type: 'text',
    source: { command: 'echo x >> runs; wc -l < runs', every: 'manual' },
  };
  const app = folder({ 'dashboard.yaml': { layout } }).run();
  await app.waitFor('Press r to load');
  app.press('r');
  await app.waitFor(/^ *1\n/);
  const before = app.cell(0, 5).bg;
  app.press('t');
  await app.waitFor(() => app.cell(0, 5).bg !== before);
});

it.each(['q', 'SIGTERM', 'SIGHUP'])('ends its children on %s', async (how) => {
  const layout = {
    type: 'text',
    source: { command: "trap '' TERM; sleep 100 & echo $! $$ > pids; wait" },
  };
  const here = folder({ 'dashboard.yaml': { layout }, pids: '' });
  const app = here.run();
  await expect.poll(() => here.read('pids')).toMatch(/\n/);
  if (how === 'q') app.press('q');
  else app.kill(how);
  await app.exited;
  await expect.poll(() => here.read('pids').split(' ').map(Number).filter(isRunning)).toEqual([]);
});

it('refuses a broken file before it touches the terminal', async () => {
  const app = folder({ 'dashboard.yaml': 'layout: {type: guage}' }).run();
  expect((await app.exited).exitCode).toBe(1);
  expect(app.output).toContain('dashboard.yaml:1:16: unknown type');
  expect(app.output).not.toContain('\x1b');
});
