import { execFile } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import { runInProcess } from '../../scripts/run-in-process.ts';
import { CLI, start } from './pty.ts';

/** A fresh folder holding `files`: text and bytes as they are, anything else as YAML. */
export function folder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'tui-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name: string) => join(root, name);
  const write = (name: string, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(path(name), isRaw ? content : stringify(content));
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  const tuiWith = ({ env = {}, input = '' }, ...args: string[]) =>
    new Promise<{ code: number; stdout: string; stderr: string }>((resolve) => {
      const { NO_COLOR, FORCE_COLOR, ...inherited } = process.env;
      const options = { cwd: root, env: { ...inherited, ...env }, maxBuffer: 1 << 28 };
      const child = execFile(process.execPath, [CLI, ...args], options, (error, stdout, stderr) =>
        resolve({ code: error ? error.code : 0, stdout, stderr }),
      );
      child.stdin.on('error', () => {}).end(input);
    });

  const callWith = ({ env = {} }, ...args: string[]) =>
    runInProcess(args, { cwd: root, env: { NO_COLOR: undefined, FORCE_COLOR: undefined, ...env } });

  return {
    root,
    path,
    write,
    /** Writes atomically. A source that polls the file may read it empty in the middle of `write`. */
    replace(name: string, content) {
      write(`${name}.part`, content);
      renameSync(path(`${name}.part`), path(name));
    },
    read: (name: string) => readFileSync(path(name), 'utf8'),
    /** Runs a command in a process of its own. */
    tui: (...args: string[]) => tuiWith({}, ...args),
    tuiWith,
    /** As `tui`, but far cheaper: in this process, so without stdin, plugins or an exit. */
    call: (...args: string[]) => callWith({}, ...args),
    callWith,
    /** Runs `dashboard.yaml` in a pty. */
    run: (args: string[] = [], options = {}) => start(['run', ...args], { cwd: root, ...options }),
  };
}

async function sourceValue(how: 'call' | 'tui', source, files = {}, top = {}) {
  const here = folder({ 'dashboard.yaml': { sources: { it: source }, ...top }, ...files });
  const result = await here[how]('data', 'dashboard.yaml', 'it');
  return { ...result, here, value: result.stdout === '' ? undefined : JSON.parse(result.stdout) };
}

/** Runs `tui data` on one source, in this process, and parses the value that it prints. */
export const readSource = (...args) => sourceValue('call', ...args);

/** As `readSource`, for a test of what the CLI's process does as it exits. */
export const readSourceAndExit = (...args) => sourceValue('tui', ...args);

/** An HTTP server on loopback, closed when the test finishes. Returns its URL. */
export async function serve(handler): Promise<string> {
  const server = createServer(handler);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/** False for a zombie too, which has ended and only waits to be reaped. */
export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
