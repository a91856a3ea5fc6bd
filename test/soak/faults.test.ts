import { mkdirSync, rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { folder, isRunning } from '../support/cli.ts';
import { startServer } from '../support/network.ts';
import { dashboardOf, rowsFor, startMeasuredCli } from './measured-cli.ts';
import { isFull, megabytes, printFigures, sized } from './scale.ts';

const ROUNDS = sized(1, 5);

const withSources = (sources) => dashboardOf(rowsFor(sources), { sources });

/**
 * Has sources fail together and recover, round after round, each with the cause in `causes`. Page 2
 * reads none of them, so what is held there is what they have left behind.
 */
async function survives(name: string, here, sources, causes, setFaulty) {
  const { layout, ...rest } = withSources(sources);
  const still = { type: 'text', data: 'at rest' };
  const pages = [layout, still].map((each, at) => ({ title: `${at}`, layout: each }));
  here.write('dashboard.yaml', { ...rest, pages });
  setFaulty(false, 0);
  const app = await startMeasuredCli(here);
  const allGive = async (round: number) => {
    for (const source of Object.keys(sources)) await app.waitFor(`${source}: ${round}.`);
  };
  async function atRest(look) {
    app.press('2');
    await app.waitFor('at rest');
    const seen = await look();
    app.press('1');
    return seen;
  }

  await allGive(0);
  const before = await atRest(app.counts);
  let slowest = 0;
  for (let round = 1; round <= ROUNDS; round++) {
    setFaulty(true, round);
    for (const [source, cause] of Object.entries(causes)) {
      await app.waitFor(new RegExp(`^${source} failed: .*${cause}`, 'm'));
      slowest = Math.max(slowest, await app.answersKey());
    }
    setFaulty(false, round);
    await allGive(round);
  }
  await atRest(async () => {
    await app.holdsNoMoreThan(before);
    await app.waitFor(() => app.descendants().length === 0);
  });
  printFigures(`${name}: slowest key ${Math.round(slowest)} ms, peak ${megabytes(app.peak())}`);
  await app.quits();
}

it('outlasts a server that hangs, resets, drips or returns garbage', async () => {
  const misdeeds = {
    hangs: () => {},
    resets: (socket) => socket.resetAndDestroy(),
    breaks: (socket) => socket.end('HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\n12'),
    drips(socket, reply) {
      const timer = setInterval(() => reply.write(' '), 20);
      socket.on('close', () => clearInterval(timer));
    },
    babbles: (socket) => socket.end(Buffer.from([0x16, 3, 1, 0xff, 0x1b, 0x63, 0, 0x9b])),
    lies: (_, reply) => reply.setHeader('content-type', 'application/json').end('<html>\x1bc'),
    stream: (socket) => socket.resetAndDestroy(),
  };
  let [isFaulty, value] = [false, 0];
  const streams = new Set();
  const { url } = await startServer(({ url: path, socket }, reply) => {
    if (isFaulty) return misdeeds[path.slice(1)](socket, reply);
    if (path !== '/stream') return reply.setHeader('connection', 'close').end(`${value}`);
    streams.add(socket);
    reply.write(`${value}\n`);
  });
  const source = (name: string, more = {}) => ({ http: `${url}/${name}`, every: '50ms', ...more });
  const sources = {
    hangs: source('hangs', { timeout: '500ms' }),
    drips: source('drips', { timeout: '500ms' }),
    resets: source('resets'),
    breaks: source('breaks'),
    babbles: source('babbles'),
    lies: source('lies'),
    stream: source('stream', { stream: true, parse: 'number' }),
  };
  const causes = {
    resets: 'connection',
    breaks: 'connection',
    babbles: 'HTTP',
    lies: 'not valid JSON',
    stream: 'connection',
    hangs: 'timed out after 500ms',
    drips: 'timed out after 500ms',
  };
  await survives('server', folder(), sources, causes, (faulty, round) => {
    [isFaulty, value] = [faulty, round];
    for (const socket of streams) if (faulty && streams.delete(socket)) socket.resetAndDestroy();
  });
});

it('outlasts a command that floods, ignores SIGTERM or leaves grandchildren', async () => {
  const here = folder();
  const source = (misdeed: string, more = {}) => ({
    command: `if [ -e faulty ]; then ${misdeed}; fi; cat value`,
    every: '50ms',
    ...more,
  });
  const sources = {
    floods: source('yes', { 'max-bytes': sized('1M', '64M') }),
    shouts: source('yes no >&2', { timeout: '500ms' }),
    resists: source(`trap '' TERM; sleep 100`, { timeout: '500ms' }),
    leaves: source(`(trap '' TERM; sleep 100 &) ; exit 3`),
    strays: source('setsid sleep 100 & timeout 100 sleep 100', { timeout: '500ms' }),
  };
  const causes = {
    floods: 'over the limit',
    leaves: 'exit 3',
    shouts: 'timed out',
    resists: 'timed out',
    strays: 'timed out',
  };
  await survives('command', here, sources, causes, (isFaulty, round) => {
    if (isFaulty) return here.write('faulty', '');
    here.write('value', `${round}`);
    rmSync(here.path('faulty'), { force: true });
  });
});

it('answers keys beside streams that flood, with line ends and without', async () => {
  const sources = {
    lines: { command: 'yes "$(printf %099d 0)"', stream: true },
    endless: { command: `tr '\\0' x < /dev/zero`, stream: true },
  };
  const least = '[status.lines.bytes, status.endless.bytes] | min';
  const nodes = [
    { type: 'text', size: 1, data: `read \${{ ${least} }}.` },
    ...Object.keys(sources).map((source) => ({ type: 'log', source })),
  ];
  const app = await startMeasuredCli(folder({ 'dashboard.yaml': dashboardOf(nodes, { sources }) }));
  let slowest = 0;
  // In a full run, each brings several times what the heap may hold.
  while (!(Number(/read (\d+)\./.exec(app.text())?.[1]) > sized(2e6, 1e9)))
    slowest = Math.max(slowest, await app.answersKey());
  await app.answersKey();
  printFigures(`floods: slowest key ${Math.round(slowest)} ms, peak ${megabytes(app.peak())}`);
  await app.quits();
});

it('outlasts the folder of its sources being deleted and made again', async () => {
  const here = folder();
  // So seldom read that only the watch can bring the news.
  const sources = { file: { file: 'data/deep/value', every: '1h' } };
  await survives('folder', here, sources, { file: 'no such file' }, (isFaulty, round) => {
    if (isFaulty) rmSync(here.path('data'), { recursive: true });
    else here.write('data/deep/value', `${round}`);
  });
});

it('outlasts its own folder being deleted and made again', async () => {
  const here = folder();
  const sources = {
    command: { command: 'cat value', every: '50ms' },
    followed: { file: 'value', follow: true, parse: 'number' },
  };
  const make = (round: number) => {
    mkdirSync(here.root, { recursive: true });
    here.write('value', `${round}\n`);
    here.write('dashboard.yaml', { ...withSources(sources), title: `round ${round}` });
  };
  make(0);
  const app = await startMeasuredCli(here);
  for (let round = 1; round <= ROUNDS; round++) {
    await app.waitFor(`command: ${round - 1}.`);
    // In the order of a slow `rm -r`. The folder is the CLI's own, so Linux reports no end to it.
    rmSync(here.path('dashboard.yaml'));
    await app.waitFor(/cannot read .*dashboard.yaml/);
    rmSync(here.root, { recursive: true });
    await app.waitFor('command failed');
    await app.answersKey();
    make(round);
    for (const text of [`round ${round}`, `command: ${round}.`, `followed: ${round}.`])
      await app.waitFor(text);
    await app.waitForGone('cannot read');
  }
  await app.quits();
});

it('goes on sampling and taking keys while the terminal reads nothing, and queues no frames', async () => {
  const here = folder({ samples: '' });
  const noise = `echo >> samples; od -An -tx1 -w44 -N2000 /dev/urandom`;
  const keys = { f6: { run: 'echo > pressed' } };
  const text = { type: 'text', source: { command: noise, every: '10ms' } };
  here.write('dashboard.yaml', dashboardOf([text], { keys, 'rewind-bytes': 0 }));
  here.write('pressed', '');
  const app = await startMeasuredCli(here);
  const sample = async (count: number) => {
    for (let left = count; left > 0; left -= 50) {
      const wanted = here.read('samples').length + 50;
      await app.waitFor(() => here.read('samples').length >= wanted);
    }
  };
  app.stopReading();
  await sample(sized(100, 500));
  const before = await app.usage();
  await sample(sized(0, 1000));
  app.press('f6');
  await app.waitFor(() => here.read('pressed'));
  const grown = (await app.usage()).heap - before.heap;
  const { bytes } = app;
  app.resumeReading();
  await app.answersKey();
  if (isFull) {
    // A frame is 5 kB, so those that were skipped come to 7 MB.
    expect(app.bytes - bytes).toBeLessThan(1e6);
    expect(grown / before.heap).toBeLessThan(0.1);
  }
  printFigures(
    `stalled terminal: heap ${megabytes(grown)} more, ${app.bytes - bytes} bytes to catch up`,
  );
  await app.quits();
});

it.each([
  ['an answering', { answers: true }],
  ['a silent', { answers: false }],
  ['a stalled', { isStalled: true }],
])('exits with every child when its connection to %s terminal drops', async (name, terminal) => {
  const family = `trap '' TERM HUP; setsid sleep 100 & sleep 100 & echo >> started; echo 1; wait`;
  const sources = {
    stream: { command: family, stream: true },
    pty: { command: family, stream: true, pty: true },
    kept: { init: 'sh', command: 'sleep 100 & echo 1', every: 'once' },
    polled: { command: family },
    noise: { command: 'od -An -tx1 -w44 /dev/urandom', stream: true, keep: 30 },
  };
  const { noise, ...quiet } = sources;
  const nodes = [...rowsFor(quiet), { type: 'text', source: 'noise' }];
  const keys = { f6: { run: family } };
  const here = folder({ 'dashboard.yaml': dashboardOf(nodes, { sources, keys }), started: '' });
  const app = await startMeasuredCli(here, terminal);
  app.press('f6');
  for (const source of ['stream', 'pty', 'kept']) await app.waitFor(`${source}: 1.`);
  await app.waitFor(() => here.read('started').length >= 4);
  if (terminal.isStalled) app.stopReading();
  const children = app.descendants();
  expect(children.length).toBeGreaterThanOrEqual(9);

  const droppedAt = performance.now();
  app.hangUp();
  await app.waitFor(() => !isRunning(app.pid) && app.descendants().length === 0);
  const took = performance.now() - droppedAt;
  printFigures(`${name} terminal: ${children.length} children gone in ${Math.round(took)} ms`);
  // Those that ignore SIGTERM get 300 ms. Waiting on the terminal would add a second or more.
  if (isFull) expect(took / 300).toBeLessThan(3);
});
