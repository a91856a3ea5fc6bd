import { appendFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { DashboardInstance } from '../runtime/app/instance.ts';
import { watchPath } from '../runtime/config/watch.ts';
import { systemClock } from '../runtime/sources/scheduling/clock.ts';
import { folder } from './support/cli.ts';
import { load, loadValid } from './support/mount.ts';
import { start } from './support/pty.ts';

const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });

/** Runs one source, `s`, live. Its command runs in a folder of its own. */
async function live(makeSource, files = {}) {
  const dir = folder(files);
  const instance = new DashboardInstance({
    clock: systemClock,
    onChange() {},
    watchFile: watchPath,
  });
  onTestFinished(() => instance.stop());
  const apply = async (more = {}) => {
    const sources = { s: { parse: 'lines', ...makeSource(dir), ...more } };
    instance.apply(await loadValid({ sources, layout: { type: 'text', data: '' } }));
  };
  await apply();
  const { store } = instance.data;
  const source = instance.data.source('s');
  const status = () => store.get('status.s').valueAt(Date.now());
  const shows = (value) => eventually(() => expect(store.get('s')).toEqual(value));
  return { ...dir, instance, apply, source, control: source.control, status, shows };
}

/** Holds a lock as a server holds a port, and gives it up only once the file `go` exists. */
const SERVER = `mkdir lock || exit 9
trap 'echo closing; until [ -e go ]; do sleep 0.02; done; rmdir lock; echo closed; exit' TERM
echo up
while :; do sleep 0.02; done`;
// The outer shell dies of SIGTERM at once.
const server = ({ root }) => ({
  command: 'sh server.sh; true',
  cwd: root,
  stream: true,
  'stop-timeout': '30s',
});

describe('a streamed command', () => {
  it('is restarted only once its children are gone, and keeps its records', async () => {
    const { control, shows, write } = await live(server, { 'server.sh': SERVER });
    await shows(['up']);
    const restarted = control.restart();
    await shows(['up', 'closing']);
    write('go', '');
    await restarted;
    await shows(['up', 'closing', 'closed', 'up']);
  });

  it('has its stop-timeout in a pty too, though its shell ends at once', async () => {
    const inPty = (dir) => ({ ...server(dir), pty: true });
    const { control, instance, write, source } = await live(inPty, { 'server.sh': SERVER });
    const shows = (text) =>
      eventually(() => expect(String(instance.data.store.get(source.key))).toContain(text));
    await shows('up');
    const stopped = control.stop();
    await shows('closing');
    write('go', '');
    await stopped;
    await shows('closed');
  });

  it('stays stopped across a refresh and a reload, and is not failed', async () => {
    const { control, shows, status, instance, apply, source } = await live(server, {
      'server.sh': SERVER,
      go: '',
    });
    await shows(['up']);
    await control.stop();
    instance.refresh();
    await apply({ command: 'echo new; sleep 60' });
    await eventually(() => expect(source.isReading).toBe(false));
    expect(status()).toMatchObject({ ok: true, running: false, runs: 1 });
    control.start();
    await shows(['new']);
    expect(status().running).toBe(true);
  });

  it('is killed after stop-timeout', async () => {
    const { control, shows, status, path } = await live(
      (dir) => ({ ...server(dir), 'stop-timeout': '50ms' }),
      { 'server.sh': SERVER },
    );
    await shows(['up']);
    await control.stop();
    expect([status().running, existsSync(path('lock'))]).toEqual([false, true]);
  });

  it('with restart: on-failure, runs until it succeeds', async () => {
    const command = 'echo run; [ -e ran ] || { touch ran; exit 1; }';
    const { control, status } = await live(({ root }) => ({
      command,
      cwd: root,
      stream: true,
      every: 'manual',
      restart: 'on-failure',
    }));
    expect(status().running).toBe(false);
    control.start();
    await eventually(() => expect(status()).toMatchObject({ code: 0, runs: 2, running: false }));
  });

  it.each(['q', 'SIGTERM'])('is waited for after %s', async (how) => {
    const dir = folder({ 'server.sh': SERVER });
    dir.write('d.yaml', { sources: { web: server(dir) }, layout: { type: 'log', source: 'web' } });
    const app = start(['run', 'd.yaml'], { cwd: dir.root });
    await app.waitFor('up');
    if (how === 'q') app.write('q');
    else app.kill(how);
    await app.waitFor('waiting for web (up to 30s) to stop');
    app.kill('SIGHUP');
    // Ctrl-C ends the wait, and the server has no time to give up its lock.
    if (how === 'q') app.write('\x03');
    else dir.write('go', '');
    await app.exited;
    expect(existsSync(dir.path('lock'))).toBe(how === 'q');
  });
});

it('stop ends the run of a polled command, which is no failure', async () => {
  const { control, status, path } = await live(({ root }) => ({
    command: 'touch began; sleep 60',
    cwd: root,
  }));
  await eventually(() => expect(existsSync(path('began'))).toBe(true));
  await control.stop();
  expect(status()).toMatchObject({ error: null, failures: 0, running: false });
});

it('a followed file goes on from where it was stopped', async () => {
  const { control, shows, path } = await live(
    ({ path }) => ({ file: path('a.txt'), follow: true }),
    { 'a.txt': 'a\n' },
  );
  await shows(['a']);
  await control.stop();
  appendFileSync(path('a.txt'), 'b\n');
  control.start();
  await shows(['a', 'b']);
});

describe('watch', () => {
  const watching =
    (command) =>
    ({ root, path }) => ({
      command,
      cwd: root,
      parse: 'number',
      every: 'once',
      watch: [path('src')],
    });

  it('runs once for a burst, and once more for the changes during that run', async () => {
    const command = 'echo >> runs; while [ -e hold ]; do sleep 0.02; done; cat src/a';
    const { write, shows, status, path, root } = await live(watching(command), { 'src/a': '1' });
    await shows(1);
    write('hold', '');
    for (const name of ['a', 'b', 'c']) write(`src/${name}`, '2');
    await eventually(() => expect(readFileSync(path('runs'), 'utf8')).toBe('\n\n'));
    write('src/a', '3');
    rmSync(`${root}/hold`);
    await eventually(() => expect(status().runs).toBe(3));
    await shows(3);
  });

  it('gives up on a command that writes what it watches, until another change', async () => {
    const { status, write } = await live(watching('echo >> src/out; echo 1'), { 'src/a': '' });
    await eventually(() => expect(status().warning).toContain('changes a watched file (out)'));
    expect(status().runs).toBe(6);
    write('src/a', 'saved');
    await eventually(() => expect(status().runs).toBeGreaterThan(6));
  });
});

it.each([
  [{ command: 'ls', restart: 'never' }, 'restart has an effect only with stream: true'],
  [{ command: 'ls', stream: true, watch: 'src' }, 'watch has an effect only on a polled source'],
  [{ command: 'ls', watch: ['!out'] }, 'a glob cannot start with "!"'],
])('refuses %j', async (s, message) => {
  const { problems } = await load({ sources: { s }, layout: { type: 'text', source: 's' } });
  expect(problems.map((problem) => problem.message).join()).toContain(message);
});
