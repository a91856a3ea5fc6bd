/** The files in version-1/ never change: every later release must open them, and mean the same by them. */
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { mount } from '../../dist/testing.js';
import { folder } from '../support/cli.ts';
import { startProgram } from '../support/pty.ts';
import { publicNames } from './names.ts';

const frozen = (name = '') => realpathSync(join(import.meta.dirname, 'version-1', name));
const textOf = (name: string) => readFileSync(frozen(name), 'utf8');

async function shown(what, options) {
  const app = await mount(what, options);
  onTestFinished(app.stop);
  return app;
}

it('still has every name', () => {
  const today = publicNames();
  const names = textOf('names.txt').trimEnd().split('\n');
  expect(names.filter((name) => !today.has(name))).toEqual([]);
});

/** In the order of widgets.yaml. */
const WIDGETS = {
  banner: ['|_ _|', '█'],
  bars: ['~12 ms', '~56 ms', 'own', 'fed', '11', '78', 'apples'],
  button: ['Launch'],
  calendar: ['March 2025', /Su +Mo/, 'W10', 'Planning', 'February 2024'],
  canvas: ['Depot', 'Base', '█'],
  chart: ['~100 ms', 'where', 'wait', 'web', /load +42/, 'own', 'fed'],
  checkbox: ['Agreed'],
  code: [/2 +let b;/, 'some words'],
  column: [/upper.*\n(?:.*\n)+.*lower/],
  donut: ['~42 ms', 'wait', '34%', '11%'],
  files: ['deep.txt', '.hidden'],
  form: [/Who +anyone/],
  gauge: [/wait.*~42 ms.*~50 ms/, '17%'],
  'gauge-list': [/db.*~56 ms/, /web.*45%/, /disk.*17%/],
  grid: [/free +placed/],
  heatmap: ['~99 ms', /web +db/, '56', 'Mon'],
  help: [/e +export/, /w +wait/],
  histogram: ['p50 ~34 ms', '~100 ms', 'count 4'],
  image: [],
  input: [/Port +80/, 'Password'],
  lcd: ['to go', 'ms'],
  list: ['on web', 'on db', 'plain'],
  log: [/18\.41.*db.*scoped.*job=a/, /own +first/, /fed +some words/],
  map: ['Bonn ~18 ms', 'Lima'],
  markdown: ['Orders are safe', 'some words'],
  menu: [/File.*Extra/, 'on db'],
  progress: [/Backup.*~84 ms.*42s/, '50%', '17%'],
  radio: [/on web.*on db/, 'Last hour'],
  row: [/left +0 one +1 two/, '═'],
  rule: ['Today ---'],
  scroll: ['near'],
  select: ['on db', 'Any zone'],
  slider: [/Wait.*~6 ms/],
  sparkline: [/wait.*~78 ms/, '17'],
  spinner: ['Upload some words', 'Build'],
  split: [/upper[\s\S]*\n.*lower/],
  'stacked-bars': ['~134 ms', '~200 ms', 'own', 'Mon'],
  stat: ['wait', /~17 ms.*~7 ms/, '42'],
  statusbar: [/west.*east +middle +far/],
  table: [/Machine.*Sum.*\n.*db +56 +~134 ms.*\n.*web[\s\S]*Total/, /x +y/],
  tabs: [/First.*Second/, 'chosen'],
  text: ['some words', 'true anyone 80 web db db 56 6 Second'],
  textarea: [/Note +upper.*\n.*lower/, 'What changed?'],
  tree: ['at shop', 'at cart', 'host: "db"'],
};

it('shows the widgets', async () => {
  const app = await shown(frozen('widgets.yaml'), { width: 120, height: 441 });
  const rows = app.rows();
  for (const [index, [type, contents]] of Object.entries(WIDGETS).entries()) {
    const panel = rows.slice(index * 10, index * 10 + 10).join('\n');
    for (const content of [` ${type} `, ...contents]) expect.soft(panel, type).toMatch(content);
  }
  expect(app.text()).not.toMatch(/unseen|unmatched|✗/);
  const { y } = app.find(' image ');
  expect(Object.values(app.cell(60, y + 1))).toContain('#ff0000');
});

it('formats values', async () => {
  const app = await shown(frozen('formatters.json'), { height: 9 });
  expect(app.rows().slice(0, 8).map((row) => row.trim())).toEqual([
    '2.6 2.50 1,234.5 42%',
    '1.5 KiB 1.5k 5m 2s 5m ago',
    'Tue 4 Mar 2025 03:06:07 PM',
    '3 9 3 1 6 2',
    'n 2+6 {"n":6}',
    'A b [c] abc… [  d]',
    '3 true false none yes {',
    '/b',
  ]);
});

it.each(readdirSync(frozen('themes')))('takes its colours from %s', async (name) => {
  const app = await shown({ type: 'text', data: '{primary}x' }, { theme: frozen(`themes/${name}`) });
  const { x, y } = app.find('x');
  expect(app.cell(x, y).fg).toBe('#3498db');
});

it('runs the plugin, by the API', async () => {
  const app = startProgram(process.execPath, ['script.mjs'], { cwd: frozen() });
  await app.waitFor('*1* hello 0 first running');
  app.press('q');
  expect((await app.exited).exitCode).toBe(0);
});

const SERIES = { metric: { job: 'web' }, value: [60, '1'], values: [[60, '1']] };

/** Notes each request as one line. */
async function startServer() {
  const requests: string[] = [];
  const note = ({ method, url, headers }, body = '') =>
    requests.push([method, url, headers['x-team'], headers.authorization, body].filter(Boolean).join(' '));
  const server = createServer(async (request, response) => {
    const { url } = request;
    note(request, Buffer.concat(await request.toArray()).toString());
    if (url === '/page') response.writeHead(200, { link: '</next>; rel=next' }).end('[1]');
    else if (url === '/events')
      response.writeHead(200, { 'content-type': 'text/event-stream' }).end('data: event\n\n');
    else if (url.startsWith('/api/v1/')) {
      const resultType = url.includes('range') ? 'matrix' : 'vector';
      response.end(JSON.stringify({ status: 'success', data: { resultType, result: [SERIES] } }));
    } else response.end('[2]');
  });
  new WebSocketServer({ server }).on('connection', (socket, request) => {
    note(request);
    socket.on('message', (message) => socket.send(String(message), () => socket.close()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { requests, flags: ['--var', `server=http://127.0.0.1:${server.address().port}`] };
}

it('reads the sources', async () => {
  const { requests, flags } = await startServer();
  const given = { env: { ENV_SECRET: 'env-secret' }, input: 'piped in\n' };
  const result = await folder().tuiWith(given, 'data', frozen('sources.yaml'), ...flags);
  expect(result).toMatchObject({ code: 0, stderr: '' });
  const dates = { day: '2024-01-31', due: '2024-01-02', sent: '2024-03-04' };
  expect(JSON.parse(result.stdout)).toMatchObject({
    shell: 'in data',
    words: 'in data!',
    terminal: 'yes',
    conversation: 'kept',
    stream: ['3', '5'],
    log: [
      ['info', 'one'],
      ['warning', 'two token=[redacted]'],
      ['error', 'three [redacted]'],
    ],
    latin: 'café',
    unasked: null,
    csv: [{ ...dates, amount: 1234.5, paid: true, code: '007' }],
    number: 1536,
    json: { a: 1 },
    jsonl: [1, 2],
    yaml: { a: [1] },
    columns: [{ NAME: 'web', STATE: 'up' }],
    pairs: { a: '1', b: '2' },
    regex: [{ ms: '12' }],
    metrics: [{ name: 'up', labels: { job: 'web' }, value: 1 }],
    masked: '****** ******',
    piped: 'piped in',
    machine: ['number'],
    request: [2],
    pages: [1, 2],
    events: 'event',
    socket: { hello: 1 },
    socket_by_token: 'hi',
    range: [['web', 1]],
    instant: [{ labels: { job: 'web' }, value: 1 }],
  });
  const login = `shop Basic ${btoa('user:file-secret')}`;
  expect(requests).toEqual(
    expect.arrayContaining([
      `PUT /echo?q=a%20b ${login} {"n":1}`,
      'GET /next Bearer env-secret',
      `GET /socket ${login}`,
      'GET /socket Bearer env-secret',
      'GET /api/v1/query?query=up Bearer env-secret',
      expect.stringMatching(`^POST /api/v1/query_range ${login} query=up&.*step=60$`),
    ]),
  );
});

it('takes up the saved state, and performs the actions', async () => {
  const { requests, flags } = await startServer();
  const hash = createHash('sha256').update(frozen('app.yaml')).digest('hex').slice(0, 12);
  const opener = '#!/bin/sh\necho "$1" >"$OUT/opened"\n';
  const here = folder({ [`tui/app-${hash}.json`]: textOf('state.json'), open: opener, 'xdg-open': opener, opened: '' });
  for (const name of ['open', 'xdg-open']) chmodSync(here.path(name), 0o755);
  const env = { OUT: here.root, XDG_STATE_HOME: here.root, PATH: `${here.root}:${process.env.PATH}` };
  const app = here.run([frozen('app.yaml'), ...flags], { env, cols: 100, rows: 40 });
  const after = (key: string, expected: string | RegExp) => {
    app.press(key);
    return app.waitFor(expected);
  };
  await app.waitFor(/db +1[\s\S]*mail +2[\s\S]*web +3[\s\S]*count 1[\s\S]*owner=web[\s\S]*on web true Ada pear/);
  expect(app.text()).toContain('Shop of web');
  expect(app.text()).toMatch(/INFO +kept/);
  expect(app.text()).not.toContain('dropped');
  expect(app.find('beside').x).toBeGreaterThan(55);

  await after('R', 'Really run?');
  await after('y', 'seen: ran data');
  await after('X', 'seen: executed data');
  await after('H', 'level is high');
  expect(requests).toEqual(['PATCH /act?id=7 shop Bearer app-secret {"n":1}', `GET /again Basic ${btoa('user:pass')}`]);
  expect(app.output).toContain(btoa('copied words'));
  await expect.poll(() => here.read('opened')).toBe(`${frozen('data/app.log')}\n`);
  await after('L', 'level is back');
  await after('D', /A question[\s\S]*Go home\?/);
  await after('y', /Name +Ada/);
  await after('m', /Name +Adam/);
  app.press('ctrl+q');
  expect((await app.exited).exitCode).toBe(0);
});

it.each([
  [0, 'validate', frozen('themes/full.yaml'), frozen('formatters.json')],
  [1, 'snapshot', 'failing.yaml'],
  [1, 'init', '-o', 'failing.yaml'],
  [2, 'snapshot', '--no-such-flag'],
])('exits with %i from %s', async (code, ...args) => {
  const here = folder({ 'failing.yaml': 'layout: {type: text, source: {command: exit 9}}' });
  expect((await here.tui(...args)).code).toBe(code);
});

it('reports problems as JSON', async () => {
  const here = folder({ 'a.yaml': 'layout:\n  type: guage\n' });
  const { code, stdout } = await here.tui('validate', '--format', 'json', 'a.yaml');
  const problem = { file: 'a.yaml', line: 2, column: 9, severity: 'error', message: expect.any(String) };
  expect([code, JSON.parse(stdout)]).toMatchObject([1, { valid: false, problems: [problem] }]);
});
