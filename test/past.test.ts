import { appendFileSync, existsSync, linkSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { defineSource } from '../api/index.ts';
import { mount } from '../api/testing.ts';
import { folder } from './support/cli.ts';
import { CLI, start, startProgram } from './support/pty.ts';

it('freezes the view while sampling goes on, steps every panel through time, and runs no action', async () => {
  let count = 0;
  const plugins = [
    defineSource({ kind: 'tick', every: 1000, open: () => ({ read: () => ({ value: ++count }) }) }),
  ];
  const children = [
    { type: 'text', data: 'n=${{ n }} twice=${{ twice }} acted=${{ vars.acted }}' },
    { type: 'stat', data: '${{ n * n }}', change: true },
    { type: 'text', 'for-each': '${{ [n] }}', source: { data: 'item ${{ item }}' } },
  ];
  const dashboard = {
    vars: { acted: 0 },
    keys: { a: { set: { acted: '${{ vars.acted + 1 }}' } } },
    sources: { n: { tick: true }, twice: { data: '${{ n * 2 }}' } },
    layout: { type: 'column', children },
  };
  const app = await mount(dashboard, { plugins, now: new Date(2030, 0, 1, 12).getTime() });
  await app.advance(4500);
  await app.press('a', 'p');
  await app.advance(3000);
  expect(count).toBe(8);
  expect(app.text()).toMatch(
    /n=5 twice=10 acted=1[\s\S]*25[\s\S]*item 5[\s\S]*PAUSED +2030-01-01 12:00:04 .*3s ago/,
  );
  await app.press('[', '[', 'a');
  expect(app.text()).toMatch(
    /n=3 twice=6 acted=1[\s\S]*9.*5[\s\S]*item 3[\s\S]*Actions are off[\s\S]*12:00:02/,
  );
  await app.press('}');
  expect(app.text()).toContain('n=8');
  await app.advance(1000);
  await app.press('p');
  expect(app.text()).toContain('n=9 twice=18 acted=1');
  expect(app.text()).not.toContain('PAUSED');
  await app.stop();
});

describe('a recording', () => {
  const dashboard = (title: string) => ({
    title,
    theme: './theme.yaml',
    plugins: ['./plugin.js'],
    include: 'part.yaml',
    secrets: { token: { env: 'TOKEN' } },
    keys: { x: { run: 'touch acted' } },
    layout: {
      type: 'column',
      children: [
        { type: 'text', title: 'Word', source: 'word' },
        { type: 'text', source: { file: 'log', follow: true, redact: { fields: 'pin' } } },
        { type: 'text', data: '{primary}env=${{ env.PRIVATE }}.' },
        { type: 'odd' },
      ],
    },
  });
  const files = {
    'dashboard.yaml': dashboard('First'),
    'part.yaml': { sources: { word: { command: 'touch ran; cat word', every: '50ms' } } },
    'theme.yaml': { colors: { primary: '#123456' } },
    'plugin.js':
      "import { defineWidget } from 'tui-runner'; export default defineWidget({ type: 'odd', draw() {} });",
    word: 'one hunter2secret',
    log: 'line a pin=987654321098\n',
  };

  it('plays on a machine without the files, masked, and runs nothing', async () => {
    const here = folder(files);
    const app = here.run(['--record', 'r.jsonl'], {
      env: { TOKEN: 'hunter2secret', PRIVATE: 'my-own' },
    });
    await app.waitFor(/one \*{6}[\s\S]*line a[\s\S]*env=my-own/);
    const early = Date.now();
    await expect.poll(() => Date.now()).toBeGreaterThan(early + 200);
    here.replace('word', 'two');
    appendFileSync(here.path('log'), 'line b\n');
    here.write('dashboard.yaml', dashboard('Second'));
    await app.waitFor(/two[\s\S]*line b[\s\S]*Second/);
    here.write('part.yaml', { sources: { word: { command: 'exit 3' } } });
    await app.waitFor('stale: exit 3');
    app.kill('SIGKILL');
    await app.exited;
    expect(here.read('r.jsonl')).not.toMatch(/hunter2|my-own|987654321098/);

    const there = folder({ 'r.jsonl': `${here.read('r.jsonl')}{"time":9999999999999,"type":"sam` });
    const at = async (time: string) =>
      (await there.call('snapshot', 'r.jsonl', '--at', time, '--format', 'ansi')).stdout;
    expect(await at(String(early))).toMatch(
      /one \*{6}[\s\S]*line a pin=\[redacted\][\s\S]*18;52;86menv=\.[\s\S]*odd needs its plugin[\s\S]*First/,
    );
    expect(await at('end')).toMatch(
      /two[\s\S]*stale: exit 3[\s\S]*line a[\s\S]*line b[\s\S]*Second/,
    );

    const player = start(['replay', 'r.jsonl', '--speed', '4'], { cwd: there.root });
    await player.waitFor(/stale: exit 3[\s\S]*ENDED/);
    player.press('x', ...'{'.repeat(30));
    await player.waitFor(/Actions are off[\s\S]*PAUSED[\s\S]*First/);
    await player.waitFor('p play');
    player.press('p');
    await player.waitFor(/ENDED[\s\S]*Second/);
    player.press('q');
    expect((await player.exited).exitCode).toBe(0);
    expect(['ran', 'acted'].filter((name) => existsSync(there.path(name)))).toEqual([]);
  });

  it('stops with a notice when it cannot be written, and can be added to later', async () => {
    const layout = {
      type: 'text',
      source: { command: 'echo n$(wc -l < runs | tr -d " ").; echo >> runs', every: '20ms' },
    };
    const here = folder({ 'dashboard.yaml': { layout }, runs: '', notes: 'mine' });
    const limited = 'trap "" XFSZ; ulimit -f 4; exec "$0" "$1" run --record r.jsonl';
    const app = startProgram('/bin/sh', ['-c', limited, process.execPath, CLI], { cwd: here.root });
    await app.waitFor(/Recording has stopped: cannot write r.jsonl: file too\W+large/);
    await app.waitForGone(app.rows()[0]);
    app.press('q');
    await app.exited;
    here.write('runs', '\n'.repeat(5000));
    const again = here.run(['--record', 'r.jsonl']);
    await again.waitFor(/n5\d{3}\./);
    again.press('q');
    await again.exited;
    expect((await here.tui('snapshot', 'r.jsonl')).stdout).toMatch(/^n5\d{3}\./);

    const refused = here.run(['--record', 'notes']);
    await refused.waitFor('is not a recording to add to');
    expect(here.read('notes')).toBe('mine');
  });

  it('refuses a second recorder under any name of the file, until the first is killed', async () => {
    const source = { command: 'echo run ${{ vars.who }}; exec sleep 5', stream: true };
    const here = folder({
      'dashboard.yaml': { vars: { who: '' }, layout: { type: 'text', source } },
    });
    const record = (file, who) => here.run(['--record', file, '--var', `who=${who}`]);
    const first = record('r.jsonl', 'A');
    await first.waitFor('run A');
    linkSync(here.path('r.jsonl'), here.path('hard'));
    symlinkSync('hard', here.path('soft'));
    const second = record('soft', 'B');
    await second.waitFor('cannot record to soft: another tui is recording to it');
    expect((await second.exited).exitCode).toBe(1);
    expect(here.read('r.jsonl')).not.toContain('"B"');
    process.kill(first.pid, 'SIGKILL');
    await first.exited;
    await record('r.jsonl', 'C').waitFor('run C');
  });

  it('is sought through checkpoints to the same picture that playing it gives', async () => {
    const children = [
      { type: 'text', data: '${{ old }} ${{ lines | length }} ${{ lines[-1] }} ${{ n.at }}' },
    ];
    const sources = { old: { data: 0 }, lines: { data: 0 }, n: { data: 0 } };
    const status = { state: 'ok', hasValue: true };
    const events = [
      { time: 0, type: 'start', format: 'tui-recording', version: 1 },
      {
        time: 0,
        type: 'dashboard',
        dashboard: { sources, layout: { type: 'row', children } },
        theme: {},
        vars: {},
      },
      { time: 0, type: 'sample', source: 'old', status, value: 'early' },
      { time: 0, type: 'sample', source: 'lines', status, value: [] },
    ];
    for (let second = 1; second <= 600; second++) {
      events.push({
        time: second * 1000,
        type: 'sample',
        source: 'n',
        status,
        value: { at: second, pad: 'x'.repeat(10_000) },
      });
      events.push({
        time: second * 1000,
        type: 'delta',
        source: 'lines',
        status,
        delta: { drop: 0, keep: second - 1, add: [`l${second}`] },
      });
    }
    const { tui } = folder({ r: events.map((event) => `${JSON.stringify(event)}\n`).join('') });
    expect((await tui('snapshot', 'r', '--at', '555s', '--size', '40x1')).stdout).toBe(
      'early 555 l555 555\n',
    );
    expect(await tui('snapshot', 'r', '--at', '2031-01-01 10:00')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('outside the recording'),
    });
  });

  it('of version 1 still opens', async () => {
    const { stdout } = await folder().call(
      'snapshot',
      resolve('test/compatibility/recording-1.jsonl'),
      '--size',
      '40x12',
    );
    expect(stdout).toMatch(/Queue[\s\S]*mail +7[\s\S]*started[\s\S]*finished/);
  });
});
