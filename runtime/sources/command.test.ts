import { mkdirSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { folder, isRunning } from '../../test/support/cli.ts';
import { command } from './command.ts';

/** Opens a polled command that runs `task.sh`. `run` rewrites that script, and returns its output. */
function setUp(maxBytes = 1 << 24) {
  const here = folder();
  const cwd = here.path('work');
  mkdirSync(cwd);
  const script = { text: `. ${here.path('task.sh')}`, variables: {} };
  const reader = command.open({ command: script, cwd, 'ok-exit': 0 }, { interval: 100, maxBytes });
  const run = async (text, signal = new AbortController().signal) => {
    here.write('task.sh', text);
    return (await reader.read(signal)).bytes.toString();
  };
  const readPid = async () => {
    await expect.poll(() => here.read('work/pid')).toMatch(/\n/);
    return Number(here.read('work/pid'));
  };
  return { cwd, run, readPid };
}

describe('a polled command', () => {
  it('tells a signal from an exit code, on every run', async () => {
    const { run } = setUp();
    await expect(run('exit 130')).rejects.toThrow('exit 130');
    await expect(run('kill -INT $$')).rejects.toThrow('killed by SIGINT');
    await expect(run('kill -PIPE $$')).rejects.toThrow('killed by SIGPIPE');
    await expect(run('exit 141')).rejects.toThrow('exit 141');
  });

  it.each([
    ['holds its output', 'sleep 60 &'],
    ['has closed its output, and ignores SIGTERM', '(trap "" TERM; exec sleep 60) >&- 2>&- &'],
  ])('ends a child left in the background that %s', async (_, start) => {
    const pid = Number(await setUp().run(`${start} echo $!`));
    expect(pid).toBeGreaterThan(1);
    await expect.poll(() => isRunning(pid)).toBe(false);
  });

  it.runIf(process.platform === 'linux').each([
    ['at once', 'trap "" TERM; setsid sleep 60 & echo $! > pid; wait'],
    [
      'only after SIGTERM',
      `trap : TERM; sh -c 'trap "exec setsid sleep 60" TERM; echo $$ > pid; sleep 60 & wait' & wait; wait`,
    ],
  ])(
    'ends an aborted run with a child that leaves its group %s, and runs the next',
    async (_, script) => {
      const { run, readPid } = setUp();
      const controller = new AbortController();
      const aborted = run(script, controller.signal);
      const child = await readPid();
      controller.abort(new Error('timed out'));
      await expect(aborted).rejects.toThrow('timed out');
      await expect.poll(() => isRunning(child)).toBe(false);
      expect(await run('echo again')).toBe('again\n');
    },
  );

  it('stops a flood at the limit, and runs the next', async () => {
    const { run } = setUp(1000);
    await expect(run('yes')).rejects.toThrow('over the limit');
    expect(await run('echo again')).toBe('again\n');
  });

  it('follows a folder that is made again, and reports one that is gone', async () => {
    const { cwd, run } = setUp();
    expect(await run('ls')).toBe('');
    rmSync(cwd, { recursive: true });
    mkdirSync(`${cwd}/new`, { recursive: true });
    expect(await run('ls')).toBe('new\n');
    rmSync(cwd, { recursive: true });
    await expect(run('ls')).rejects.toThrow(`its folder ${cwd} does not exist`);
  });
});

describe('stderr and ok-exit', () => {
  const open = (options) =>
    command.open({ cwd: '.', 'ok-exit': 'any', stderr: true, ...options }, { maxBytes: 1 << 20 });
  const text = (text) => ({ text, variables: {} });
  const { signal } = new AbortController();
  const MIXED = 'for n in 1 2 3; do echo out $n; echo err $n >&2; done; exit 3';
  const IN_ORDER = 'out 1\nerr 1\nout 2\nerr 2\nout 3\nerr 3\n';

  it.each([[text(MIXED)], [['sh', '-c', MIXED]]])(
    'joins the outputs of %j in order',
    async (program) => {
      const reader = open({ command: program });
      expect(reader.code).toBeUndefined();
      expect((await reader.read(signal)).bytes.toString()).toBe(IN_ORDER);
      expect(reader.code).toBe(3);
    },
  );

  it('joins the outputs of a stream', async () => {
    const reader = open({ command: text(MIXED), stream: true });
    const pieces = [];
    await reader.stream(signal, (piece) => void pieces.push(piece));
    expect(Buffer.concat(pieces.slice(1)).toString()).toBe(IN_ORDER);
    expect(reader.code).toBe(3);
  });

  it("shows the shell's own syntax error", async () => {
    const { bytes } = await open({ command: text('if then') }).read(signal);
    expect(bytes.toString()).toMatch(/syntax error/i);
  });

  it('keeps the code and the last words of a failure', async () => {
    const reader = open({ command: text('echo broken >&2; exit 4'), 'ok-exit': 0 });
    await expect(reader.read(signal)).rejects.toThrow('exit 4: broken');
    expect(reader.code).toBe(4);
  });

  it('counts a signal as a shell does', async () => {
    const reader = open({ command: text('kill -TERM $$') });
    await reader.read(signal);
    expect(reader.code).toBe(143);
  });
});
