import { execFileSync } from 'node:child_process';
import { appendFileSync, createWriteStream, renameSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { folder } from '../support/cli.ts';
import { startServer } from '../support/network.ts';
import { dashboardOf, rowsFor, startMeasuredCli } from './measured-cli.ts';
import { isFull, megabytes, printFigures, sized } from './scale.ts';

/** The past is meant to grow up to its budget. A small one is full before anything is measured. */
const SMALL_PAST = { 'rewind-bytes': '256K' };

/** The rise for each step of the line that fits best. */
function slopeOf(values: number[]): number {
  const middle = (values.length - 1) / 2;
  const weigh = (of) => values.reduce((sum, value, at) => sum + (at - middle) * of(value, at), 0);
  return weigh((value) => value) / weigh((_, at) => at - middle);
}

/**
 * Does `work` in equal stretches, each of which ends at rest. After the first nothing more may be
 * held. Gives the heap's rise for each stretch, leaving out those in which bounded stores still fill.
 */
async function riseOver(app, stretches: number, work): Promise<number> {
  await work();
  const first = await app.counts();
  const heaps = [];
  for (let stretch = 1; stretch < stretches; stretch++) {
    await work();
    await app.holdsNoMoreThan(first);
    heaps.push((await app.usage()).heap);
  }
  printFigures(`held: ${JSON.stringify(first)}, then ${JSON.stringify(await app.counts())}`);
  printFigures(`heap: ${heaps.map(megabytes).join(', ')}; peak resident ${megabytes(app.peak())}`);
  return slopeOf(heaps.slice(-6));
}

/** Puts the nodes on page 1. On page 2 nothing reads the polled sources, and so they are paused. */
function withIdlePage(nodes, rest) {
  const { layout, ...top } = dashboardOf(nodes, rest);
  const still = { type: 'text', data: 'at rest' };
  return { ...top, pages: [layout, still].map((each, at) => ({ title: `${at}`, layout: each })) };
}

it('holds no more after a million samples', async () => {
  // Of lines that come at once, only the last 1,000 are a sample each.
  const [stretches, batches, size] = sized([2, 3, 200], [10, 50, 1000]);
  const runsInAStretch = sized(10, 300);
  const here = folder({ 'followed.jsonl': '', 'polled.json': '[]' });
  execFileSync('mkfifo', [here.path('pipe')]);
  const pipe = createWriteStream(here.path('pipe'), { flags: 'r+' });
  onTestFinished(() => void pipe.destroy());
  let [events, socket, count] = [undefined, undefined, 0];
  const rows = () => JSON.stringify([1, 2, 3].map((id) => ({ id, at: `${performance.now()}` })));
  const { url, host, server } = await startServer((request, reply) => {
    if (request.url !== '/events') return reply.setHeader('connection', 'close').end(rows());
    events = reply.writeHead(200, { 'content-type': 'text/event-stream' });
    reply.flushHeaders();
  });
  new WebSocketServer({ server }).on('connection', (opened) => {
    socket = opened;
  });
  const polled = {
    command: { command: 'date +at=%N', parse: 'pairs', every: '10ms' },
    file: { file: 'polled.json', jq: 'map({id, at})', every: '10ms' },
    http: { http: url, every: '10ms' },
  };
  const sources = {
    ...polled,
    numbers: { command: 'cat pipe', stream: true, parse: 'number' },
    events: { http: `${url}/events`, stream: true, parse: 'json' },
    records: { file: 'followed.jsonl', follow: true, parse: 'jsonl', keep: 1000 },
    lines: { websocket: `ws://${host}`, parse: 'log', keep: 1000 },
  };
  const runs = Object.keys(polled).map((name) => `\${{ status.${name}.runs }}`);
  const nodes = [
    { type: 'text', size: 1, data: 'at ${{ numbers }} ${{ events.n }} ${{ records[-1].n }}.' },
    { type: 'text', size: 1, data: `runs ${runs.join(' ')}.` },
    { type: 'chart', series: [{ source: 'numbers' }, { data: '${{ events.n }}' }] },
    { type: 'log', source: 'lines' },
    {
      type: 'row',
      children: ['records', ...Object.keys(polled)].map((source) => ({ type: 'table', source })),
    },
  ];
  const alerts = [{ when: '${{ numbers % 2 == 0 }}', for: '1h', do: { bell: true } }];
  here.write('dashboard.yaml', withIdlePage(nodes, { ...SMALL_PAST, sources, alerts }));
  const app = await startMeasuredCli(here);
  await app.waitFor(() => events && socket);
  const runsSoFar = () =>
    Math.min(...(/runs (\d+) (\d+) (\d+)\./.exec(app.text())?.slice(1) ?? [0]));

  let runsWanted = 0;
  const rise = await riseOver(app, stretches, async () => {
    app.press('1');
    for (let batch = 0; batch < batches; batch++) {
      const numbers = Array.from({ length: size }, () => ++count);
      const each = (line) => numbers.map(line).join('');
      pipe.write(each((n) => `${n}\n`));
      events.write(each((n) => `data: {"n": ${n}}\n\n`));
      appendFileSync(
        here.path('followed.jsonl'),
        each((n) => `{"n": ${n}, "name": "r${n}"}\n`),
      );
      for (const n of numbers) socket.send(`INFO [s${n}] line ${n}`);
      here.write('polled.part', rows());
      renameSync(here.path('polled.part'), here.path('polled.json'));
      await app.waitFor(`at ${count} ${count} ${count}.`);
      await app.waitFor(`line ${count}`);
    }
    runsWanted += runsInAStretch;
    while (runsSoFar() < runsWanted) {
      const seen = runsSoFar();
      await app.waitFor(() => runsSoFar() > seen);
    }
    app.press('2');
    await app.waitFor('at rest');
  });
  const perSample = rise / (2 * batches * size);
  printFigures(
    `${2 * count} samples, ${2 * count} records, ${runsWanted} runs or more of each polled kind`,
  );
  printFigures(`${perSample.toFixed(2)} bytes kept for each sample`);
  // The least that a leak can keep is a pointer, of 8 bytes.
  if (isFull) expect(perSample).toBeLessThan(2);
  await app.quits();
});

it('holds no more after a thousand reloads', async () => {
  const [stretches, cycles] = sized([3, 1], [10, 17]);
  const { url } = await startServer((request, reply) =>
    reply.setHeader('connection', 'close').end(request.url.slice(1)),
  );
  const here = folder();
  let saves = 0;

  function save(n: number): void {
    const sources = {
      command: { command: `echo ${n}`, every: '1h' },
      stream: { command: `echo ${n}; sleep 1000`, stream: true },
      http: { http: `${url}/${n}`, every: '1h' },
      file: { file: `data/${n}/value`, every: '1h' },
      followed: { file: `data/${n}/value`, follow: true },
      [`jq${n}`]: { data: n, jq: `. + ${n} - ${n}` },
    };
    const nodes = [
      ...rowsFor(sources),
      { type: 'text', size: 1, data: 'included ${{ vars.part }}, plugin ${{ 0 | version }}.' },
      { type: 'text', size: 1, data: '{primary}themed{/}' },
      { type: n % 2 ? 'chart' : 'sparkline', id: `plot${n}`, source: 'command' },
      {
        type: n % 2 ? 'table' : 'log',
        source: { command: `seq -f n%g ${n} ${n + 20}`, every: '1h' },
      },
    ];
    const alerts = [{ when: `\${{ command == ${n} }}`, for: '1h', do: { bell: true } }];
    const uses = { include: 'part.yaml', theme: './theme.yaml', plugins: ['./plugin.mjs'] };
    here.write(`data/${n}/value`, `${n}\n`);
    here.write('dashboard.yaml', dashboardOf(nodes, { ...SMALL_PAST, ...uses, sources, alerts }));
  }
  const savePart = (n: number) => here.write('part.yaml', { vars: { part: n } });
  const saveTheme = (n: number) =>
    here.write('theme.yaml', { colors: { primary: `#${(n + 0x100000).toString(16)}` } });
  const savePlugin = (n: number) =>
    here.write(
      'plugin.mjs',
      `import { defineFormatter } from 'tui-runner';
       export default [defineFormatter({ name: 'version', apply: () => ${n} })];`,
    );
  for (const write of [savePart, saveTheme, savePlugin, save]) write(0);
  const app = await startMeasuredCli(here);
  const themed = () => app.text().includes('themed') && app.cell(0, app.find('themed').y).fg;

  async function changeSources(): Promise<void> {
    save(++saves);
    for (const name of ['command', 'stream', 'http', 'file', 'followed', `jq${saves}`])
      await app.waitFor(`${name}: ${saves}.`);
  }

  const rise = await riseOver(app, stretches, async () => {
    for (let cycle = 0; cycle < cycles; cycle++) {
      await changeSources();
      savePart(++saves);
      await app.waitFor(`included ${saves},`);
      const color = themed();
      saveTheme(++saves);
      await app.waitFor(() => themed() && themed() !== color);
      savePlugin(++saves);
      await app.waitFor(`plugin ${saves}.`);
      here.write('dashboard.yaml', `layout: {type: broken${++saves}}`);
      await app.waitFor(`unknown type "broken${saves}"`);
      await changeSources();
    }
  });
  const perReload = rise / (saves / stretches);
  printFigures(`${saves} reloads; ${Math.round(perReload)} bytes kept for each`);
  // Node never frees a version of a plugin. One dashboard kept would be tens of kilobytes.
  if (isFull) expect(perReload).toBeLessThan(2000);
  await app.quits();
});

it('runs 200 sources at once', async () => {
  const [stretches, changes] = sized([2, 1], [10, 3]);
  let value = 0;
  const here = folder({ value: '0\n' });
  const streams = [];
  const { url } = await startServer((request, reply) => {
    if (request.url !== '/stream') return reply.setHeader('connection', 'close').end(`${value}`);
    streams.push(reply);
    reply.write(`${value}\n`);
  });
  const every = sized('manual', '1s');
  const kinds = [
    { command: 'tail -n 1 value', every },
    { http: url, every },
    { file: 'value', every, jq: '.', parse: 'number' },
    { file: 'value', follow: true, parse: 'number' },
    { http: `${url}/stream`, stream: true, parse: 'number' },
  ];
  const cells = Array.from({ length: 200 }, (_, n) => ({ type: 'text', data: `<\${{ s${n} }}>` }));
  const sources = Object.fromEntries(cells.map((_, n) => [`s${n}`, { ...kinds[n % 5] }]));
  const grid = { type: 'grid', columns: 10, children: cells };
  here.write('dashboard.yaml', withIdlePage([grid], { 'rewind-bytes': 0, sources }));
  const app = await startMeasuredCli(here);
  let slowest = 0;
  const rise = await riseOver(app, stretches, async () => {
    app.press('1');
    for (let change = 0; change < changes; change++) {
      appendFileSync(here.path('value'), `${++value}\n`);
      for (const reply of streams) reply.write(`${value}\n`);
      if (!isFull) app.press('r');
      slowest = Math.max(slowest, await app.answersKey());
      await app.waitFor((text) => text.split(`<${value}>`).length === 201);
    }
    app.press('2');
    await app.waitFor('at rest');
  });
  printFigures(`slowest key ${Math.round(slowest)} ms`);
  if (isFull) expect(rise / (await app.usage()).heap).toBeLessThan(0.01);
  await app.quits();
});
