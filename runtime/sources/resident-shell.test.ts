import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { folder, isRunning } from '../../test/support/cli.ts';
import { gatherer } from './parsing/collect-bytes.ts';
import { runProcess } from './processes/run-process.ts';
import { repeat } from './repeat.ts';
import { startResidentShell } from './resident-shell.ts';

const never = new AbortController().signal;
const script = (text, variables = {}) => ({ text, variables });
const until = (check) => vi.waitFor(check, { interval: 5, timeout: 10_000 });

async function outcome(run, signal = never, maxBytes = 1 << 24) {
  const output = gatherer(maxBytes);
  const exit = await run(signal, output.add);
  return { ...exit, stdout: output.take().toString('latin1') };
}

const SHELLS = ['/bin/dash', '/bin/bash', '/bin/busybox'].filter((path) => existsSync(path));

describe.runIf(process.platform === 'linux')('a resident shell', () => {
  it.each(SHELLS)('gives what a spawned one does, with %s as sh', async (path) => {
    const here = folder();
    const sh = here.path('sh');
    symlinkSync(path, sh);
    const texts = [
      String.raw`printf 'a\0\377\nstatus 7\n'; printf 'status 9' >&2; exit 3`,
      'head -c 3000000 /dev/zero; seq 5000 >&2',
      'env | sort; pwd; echo "$0 $# $- $TUI_VALUE_1"; cat; ls /proc/self/fd',
      'grep -E "^Sig(Ign|Blk)" /proc/self/status',
      'echo "$PWD $X"; umask; cd /; export X=1; umask 777; set -e; trap "echo bye" 0; exec 3>&- <&-',
      'if',
      'no-such-program',
      'exit 143',
      'kill -9 $$',
      'echo last words; kill 0',
      'kill -INT 0',
      'kill -9 0',
      'trap "" TERM; kill 0; echo lived',
    ];
    for (const text of texts) {
      const what = { command: script(text, { TUI_VALUE_1: `'"$(exit)\n` }), cwd: here.root };
      const plain = { ...what, command: [sh, '-c', text], env: what.command.variables };
      const expected = await outcome((signal, onOutput) => runProcess(plain, signal, { onOutput }));
      const shell = startResidentShell(what, sh);
      expect(await outcome(shell.run), text).toEqual(expected);
      if (shell.isFit()) expect(await outcome(shell.run), text).toEqual(expected);
      shell.close();
    }
  });

  /** Polls `task.sh`, which `next` rewrites before each run. */
  function polling() {
    const here = folder();
    const cwd = here.path('work');
    mkdirSync(cwd);
    const repeater = repeat({ command: script(`. ${here.path('task.sh')}`), cwd }, 100);
    onTestFinished(repeater.close);
    const next = (text, ...rest) => {
      here.write('task.sh', text);
      return outcome(repeater.run, ...rest);
    };
    const parent = async () => Number((await next('echo $PPID')).stdout);
    /** Runs until two in a row come from the same shell. A busy machine may cost it a few. */
    async function settle() {
      for (let last = 0, pid = await parent(); ; [last, pid] = [pid, await parent()])
        if (pid === last && pid !== process.pid) return pid;
    }
    const pidIn = async (name) => {
      await until(() => expect(here.read(`work/${name}`)).toMatch(/\n/));
      return Number(here.read(`work/${name}`));
    };
    return { cwd, next, parent, settle, pidIn, close: repeater.close };
  }

  it('is started for the second run, and ends with its source', async () => {
    const { parent, settle, close } = polling();
    expect(await parent()).toBe(process.pid);
    const shell = await settle();
    close();
    await until(() => expect(isRunning(shell)).toBe(false));
  });

  it('is not used for a slow source, a list, or text that asks for its own id', () => {
    expect(repeat({ command: script('true'), cwd: '.' }, 60_000)).toBeUndefined();
    expect(repeat({ command: script('true'), cwd: '.' }, undefined)).toBeUndefined();
    expect(repeat({ command: ['true'], cwd: '.' }, 100)).toBeUndefined();
    expect(repeat({ command: script('kill -- -$$'), cwd: '.' }, 100)).toBeUndefined();
  });

  it.each([
    ['holds its output', 'sleep 60 &'],
    ['has let go of it, and resists', '(trap "" TERM; exec sleep 60) >&- 2>&- &'],
  ])('ends a child left in the background that %s', async (_, start) => {
    const { next, settle } = polling();
    await settle();
    const { stdout, code } = await next(`${start} echo $!`);
    expect(code).toBe(0);
    await until(() => expect(isRunning(Number(stdout))).toBe(false));
  });

  it('keeps what a daemon writes late out of later runs', async () => {
    const { next, settle, pidIn } = polling();
    await settle();
    const daemon = 'trap "" PIPE; echo $$ > pid; until [ -e go ]; do sleep 0.01; done; echo late';
    await next(`(setsid sh -c '${daemon}; : > done' &); until [ -s pid ]; do sleep 0.01; done`);
    const pid = await pidIn('pid');
    const wait = `while [ ! -e done ] && kill -0 ${pid}; do sleep 0.01; done`;
    expect((await next(`: > go; ${wait}; echo own`)).stdout).toBe('own\n');
  });

  it('ends an aborted run with all its children, and runs the next', async () => {
    const { next, settle, pidIn } = polling();
    const shell = await settle();
    const controller = new AbortController();
    const run = next('trap "" TERM; setsid sleep 60 & echo $! > pid; wait', controller.signal);
    const child = await pidIn('pid');
    controller.abort(new Error('timed out'));
    await expect(run).rejects.toThrow('timed out');
    await until(() => expect([shell, child].filter(isRunning)).toEqual([]));
    expect((await next('echo again')).stdout).toBe('again\n');
  });

  it('stops a flood at the limit', async () => {
    const { next, settle } = polling();
    await settle();
    await expect(next('yes', never, 1000)).rejects.toThrow('over the limit');
    expect((await next('echo again')).stdout).toBe('again\n');
  });

  it('follows a folder that is made again, and misses one that is gone', async () => {
    const { cwd, next, settle } = polling();
    await settle();
    rmSync(cwd, { recursive: true });
    mkdirSync(`${cwd}/new`, { recursive: true });
    expect((await next('ls')).stdout).toBe('new\n');
    await settle();
    rmSync(cwd, { recursive: true });
    await expect(next('ls')).rejects.toThrow(`its folder ${cwd} does not exist`);
  });

  it('is done without, if it is killed between runs', async () => {
    const { next, settle } = polling();
    const shell = await settle();
    process.kill(shell, 'SIGKILL');
    await until(() => expect(existsSync(`/proc/${shell}`)).toBe(false));
    expect(await next('echo again')).toMatchObject({ code: 0, stdout: 'again\n' });
  });
});
