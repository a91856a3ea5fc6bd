import { chmodSync, existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { folder, isRunning, serve } from './support/cli.ts';

const HOSTILE = 'a  b\'"; touch pwned; $(touch pwned)\nend';
const table = (more) => ({
  type: 'table',
  id: 'rows',
  title: 'Rows',
  source: { file: 'rows.json' },
  ...more,
});
const rows = (...names) => JSON.stringify(names.map((name) => ({ name })));
const saying = (data, more = {}) => ({ type: 'text', data, ...more });

it('filters, selects, confirms and runs, on the row that it asked about', async () => {
  const keys = {
    d: [
      { label: 'Drop', confirm: 'Drop ${{ row.name }}?', run: 'printf %s ${{ row.name }} > first' },
      { run: 'printf %s "${{ widgets.rows.selected.name }}" > second' },
      { notify: 'Dropped' },
    ],
  };
  const here = folder({
    'dashboard.yaml': { layout: table({ keys }) },
    'rows.json': rows('other', 'end one', HOSTILE),
  });
  const app = here.run();
  await app.waitFor(/other[\s\S]*d Drop/);
  app.press('/', 'e', 'n', 'd', 'enter', 'down', 'd');
  await app.waitFor('Drop a  b');
  app.press('n', 'd', 'escape');
  await app.waitForGone('Confirm');
  expect(existsSync(here.path('first'))).toBe(false);

  app.press('d');
  await app.waitFor('Confirm');
  here.write('rows.json', rows('the end is new'));
  await app.waitFor('the end is new');
  app.press('y');
  await app.waitFor('Dropped');
  expect([here.read('first'), here.read('second')]).toEqual([HOSTILE, HOSTILE]);
  expect(existsSync(here.path('pwned'))).toBe(false);
});

describe('run', () => {
  it('shows progress, then its failure, and stops the list there', async () => {
    const g = [
      { label: 'Deploy', run: 'until test -e go; do sleep 0.02; done; echo no space >&2; exit 3' },
      { run: 'touch after' },
    ];
    const here = folder({ 'dashboard.yaml': { keys: { g }, layout: saying('ready') } });
    const app = here.run();
    await app.waitFor('ready');
    app.press('g');
    await app.waitFor('Deploy…');
    here.write('go', '');
    await app.waitFor('✗ Deploy failed: exit 3: no space');
    app.press('escape');
    await app.waitForGone('failed');
    expect(existsSync(here.path('after'))).toBe(false);
  });

  it('refuses a null, rather than pass an empty word', async () => {
    const keys = { d: { run: 'touch x${{ row.name }}' } };
    const here = folder({ 'dashboard.yaml': { layout: table({ keys }) }, 'rows.json': '[]' });
    const app = here.run();
    await app.waitFor('No ');
    app.press('d');
    await app.waitFor('row.name is null; is a row selected?');
    expect(existsSync(here.path('x'))).toBe(false);
  });

  it('ends with the dashboard', async () => {
    const here = folder({
      'dashboard.yaml': {
        keys: { g: { run: 'echo $$ > pid; exec sleep 100' } },
        layout: saying('ready'),
      },
      pid: '',
    });
    const app = here.run();
    await app.waitFor('ready');
    app.press('g');
    await expect.poll(() => here.read('pid')).toMatch(/\n/);
    app.press('q');
    await app.exited;
    await expect.poll(() => isRunning(Number(here.read('pid')))).toBe(false);
  });
});

it.each([true, false])(
  'leaves for another program and returns (terminal answers: %s)',
  async (answers) => {
    const exec = 'printf "edit %s: " ${{ row.name }}; read line; echo "$line" > typed';
    const here = folder({
      'dashboard.yaml': { layout: table({ 'on-select': { exec } }) },
      'rows.json': rows('one', 'two'),
    });
    const app = here.run([], { answers });
    await app.waitFor('two');
    app.press('down', 'enter');
    await app.waitFor('edit two:');
    expect(app.isRestored()).toBe(true);
    app.type('q words\r');
    await app.waitFor(/Rows[\s\S]*2\/2/);
    expect(here.read('typed')).toBe('q words\n');
    app.press('up');
    await app.waitFor('1/2');
  },
);

it('gives a dialog the row that it was opened for, but not a list in it that has none', async () => {
  const children = [
    { type: 'input', id: 'to' },
    { type: 'list', title: 'None', data: [], keys: { x: { copy: '${{ item }}' } } },
  ];
  const submit = { notify: '${{ row.name }} to ${{ value.to }}' };
  const here = folder({
    'dashboard.yaml': {
      layout: table({ keys: { r: { dialog: 'rename' } } }),
      dialogs: { rename: { layout: { type: 'form', 'on-submit': submit, children } } },
    },
    'rows.json': rows('one', 'two'),
  });
  const app = here.run();
  await app.waitFor('two');
  app.press('down', 'r');
  await app.waitFor('None');
  here.write('rows.json', rows('other'));
  await app.waitFor('other');
  app.press('z', 'enter');
  await app.waitFor('two to z');
  app.press('tab', 'x');
  await app.waitFor('item is null');
});

it('keeps what a program printed on show after a failure, or on request', async () => {
  const keys = {
    f: { exec: 'echo it broke; stty raw; exit 3', confirm: true },
    w: { exec: 'echo all well', wait: true, confirm: false },
    2: { refresh: true },
  };
  const app = folder({ 'dashboard.yaml': { keys, layout: saying('Home') } }).run();
  await app.waitFor('q quit');
  app.press('?');
  await app.waitFor(/2 +Refresh[\s\S]*f +Exec echo/);
  app.press('x', 'f');
  await app.waitFor(/Are you sure\?[\s\S]*esc close {2}ctrl\+c quit/);
  app.press('y');
  await app.waitFor(/it broke\s+Press Enter to return/);
  app.press('enter');
  await app.waitFor('Failed: exit 3');
  app.press('w');
  await app.waitFor(/all well\s+Press Enter to return/);
  app.press('enter');
  await app.waitFor('Home');
});

it('sets, refreshes, requests, copies, opens, rings, switches theme and quits', async () => {
  const requests = [];
  const http = await serve(async (request, response) =>
    response.end(String(requests.push(`${request.method} ${await request.toArray()}`))),
  );
  const dashboard = {
    vars: { n: 1 },
    sources: { count: { command: 'echo . >> runs; wc -l < runs', every: 'once', parse: 'number' } },
    keys: {
      '+': [
        { set: { n: '${{ vars.n + 1 }}' } },
        { set: { n: '${{ vars.n * 10 }}' }, when: '${{ vars.n > 2 }}' },
      ],
      f5: { refresh: 'count' },
      'Ctrl+R': { http, body: { n: '${{ vars.n }}' } },
      y: { copy: 'n=${{ vars.n }}' },
      o: { open: "http://localhost/${{ 'a b' }}" },
      b: [{ bell: true }, { theme: 'light' }],
      q: { notify: 'Not with q' },
      x: { quit: true },
    },
    layout: saying('n=${{ vars.n }} count=${{ count }}'),
  };
  const opener = '#!/bin/sh\necho "$1" > opened\n';
  const here = folder({
    'dashboard.yaml': dashboard,
    'bin/xdg-open': opener,
    'bin/open': opener,
    opened: '',
  });
  for (const name of ['bin/xdg-open', 'bin/open']) chmodSync(here.path(name), 0o755);
  const app = here.run([], { env: { PATH: `${here.path('bin')}:${process.env.PATH}` } });
  await app.waitFor('n=1 count=1');
  app.press('+', '+', 'f5', 'ctrl+r', 'y', 'o', 'b', 'q');
  await app.waitFor('n=30 count=2');
  await app.waitFor('Not with q');
  await expect
    .poll(() => [requests, here.read('opened')])
    .toEqual([['POST {"n":30}'], 'http://localhost/a%20b\n']);
  expect(app.output).toContain(`\x1b]52;c;${btoa('n=30')}`);
  expect(app.output).toContain('\x07');
  expect(app.output).toContain('48;2;252;252;250');
  app.press('x');
  expect((await app.exited).exitCode).toBe(0);
});

it('offers only the keys that apply, in the footer, the help and the palette', async () => {
  const keys = {
    k: { label: 'Kill it', when: "${{ row.name == 'two' }}", notify: 'Killed ${{ row.name }}' },
  };
  const app = folder({
    'dashboard.yaml': { layout: table({ keys, tooltip: 'All the rows' }) },
    'rows.json': rows('one', 'two'),
  }).run();
  await app.waitFor('two');
  expect(app.text()).not.toContain('Kill it');
  app.press('down');
  await app.waitFor('k Kill it');
  app.press('?');
  await app.waitFor(/Actions[\s\S]*Kill it[\s\S]*All the rows/);
  app.press('escape', ':');
  app.type('klit');
  await app.waitFor(/› Kill it +k/);
  app.press('enter');
  await app.waitFor('Killed two');
  app.write('\x1b[<35;10;10M');
  await app.waitFor('│ All the rows │');
});

it('runs on-change as the user moves, and on-select on a double click, with the item of a repeat', async () => {
  const list = {
    type: 'list',
    'for-each': ['left', 'right'],
    data: ['a', 'b'],
    'on-change': { set: { log: '${{ vars.log }} ${{ item }}:${{ row }}' } },
    'on-select': { notify: 'Chose ${{ row }}' },
  };
  const app = folder({
    'dashboard.yaml': {
      title: '${{ vars.log }}',
      vars: { log: 'log' },
      layout: { type: 'row', children: [list] },
    },
  }).run();
  await app.waitFor('log');
  app.press('down', 'down');
  app.click(45, 1);
  app.click(45, 1);
  await app.waitFor('Chose b');
  expect(app.rows().at(-1)).toContain('log left:b right:b ');
});
