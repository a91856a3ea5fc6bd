import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import type { Script } from '../../expressions/shell.ts';
import { codeOf, DataError, messageOf } from '../../formats/data-error.ts';
import { stripEscapes } from '../../screen/ansi.ts';
import { adopt } from './process-group.ts';

export interface Command {
  /** Shell text, or a program and its arguments. */
  readonly command: Script | readonly string[];
  readonly cwd: string;
  readonly env?: Readonly<NodeJS.ProcessEnv>;
}

export interface Exit {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
  /** The end of what it wrote there. */
  readonly stderr: string;
}

export interface Handlers {
  /** A promise pauses the output until it resolves. A throw ends the process. */
  onOutput(chunk: Buffer): Promise<void> | undefined;
  onStderr?(chunk: Buffer): void;
  /** Gives the process an input, and is handed the way to write to it. */
  onStart?(write: (text: string) => void): void;
}

const STDERR_KEPT = 4096;
/** How long output may trail a process's end. A child left in the background never closes the pipe. */
const TRAILING_MS = 100;

/** Reading `process.env` is slow, and it does not change. */
const inherited = { ...process.env };

export interface Invocation {
  readonly program: string;
  readonly args: string[];
  readonly env: NodeJS.ProcessEnv;
}

export function invocation({ command, env }: Command): Invocation {
  const [program = '', ...args] = 'text' in command ? ['/bin/sh', '-c', command.text] : command;
  return {
    program,
    args,
    env: { ...inherited, ...env, ...('text' in command && command.variables) },
  };
}

/** The end of what a process has written, which is all that a message needs. */
export function keepTail(tail: Buffer, chunk: Buffer): Buffer {
  return Buffer.concat([tail, chunk]).subarray(-STDERR_KEPT);
}

export function cannotStart(error: unknown, program: string, cwd: string): DataError {
  const reasons: Readonly<Record<string, string>> = {
    ENOENT: existsSync(cwd) ? 'no such program' : `its folder ${cwd} does not exist`,
    EACCES: 'permission denied',
    E2BIG: 'a bound value is too long to pass to a command',
    ERR_INVALID_ARG_VALUE: 'a value is empty, or holds a NUL character',
  };
  return new DataError(
    `cannot run ${program}: ${reasons[codeOf(error) ?? ''] ?? messageOf(error)}`,
  );
}

/**
 * Runs a command to its end, which an abort brings about, for it and all its children. The promise
 * settles only once it is gone.
 */
export function runProcess(
  command: Command,
  signal: AbortSignal,
  { onOutput, onStderr, onStart }: Handlers,
): Promise<Exit> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const { program, args, env } = invocation(command);
    const { cwd } = command;
    let child: ChildProcessByStdio<Writable | null, Readable, Readable>;
    try {
      const options = { cwd, env, detached: true };
      child = onStart
        ? spawn(program, args, { ...options, stdio: ['pipe', 'pipe', 'pipe'] })
        : spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
    } catch (error) {
      throw cannotStart(error, program, cwd);
    }
    child.on('error', (error) => reject(cannotStart(error, program, cwd)));
    if (child.pid === undefined) return;

    const family = adopt(child.pid);
    let failure: unknown;
    let stderr: Buffer = Buffer.alloc(0);
    let paused: Promise<void> | undefined;
    let trailing: NodeJS.Timeout | undefined;
    const fail = (reason: unknown): void => {
      failure ??= reason;
      family.terminate();
      child.stdout.destroy();
    };
    const onAbort = (): void => fail(signal.reason);
    signal.addEventListener('abort', onAbort);
    child.stdout.on('data', (chunk: Buffer) => {
      try {
        paused = onOutput(chunk)?.then(() => void child.stdout.resume());
        if (paused) child.stdout.pause();
      } catch (error) {
        fail(error);
      }
    });
    child.stderr.on('data', (chunk: Buffer) => {
      stderr = keepTail(stderr, chunk);
      onStderr?.(chunk);
    });
    // Writing to one that has ended is no news: its exit is.
    child.stdin?.on('error', () => {});
    onStart?.((text) => child.stdin?.write(text));
    const closeSoon = (): void => {
      trailing = setTimeout(() => {
        family.terminate();
        // After the next poll, so that what already waits in the pipes is read first.
        setImmediate(() => {
          if (paused && child.stdout.readableLength > 0) return closeSoon();
          child.stdout.destroy();
          child.stderr.destroy();
        });
      }, TRAILING_MS);
    };
    child.on('exit', closeSoon);
    child.on('close', (code, killedBy) => {
      clearTimeout(trailing);
      signal.removeEventListener('abort', onAbort);
      family.bury();
      if (failure) reject(failure);
      else resolve({ code, signal: killedBy, stderr: stderr.toString() });
    });
  });
}

/** `exit 2: ls: cannot access 'x'` */
export function describeExit({ code, signal, stderr }: Exit): string {
  const lines = stripEscapes(stderr)
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== '');
  const said = lines
    .slice(-6)
    .join('\n')
    .replace(/^\/bin\/sh: (?:line )?\d+: /gm, '');
  return `${code === null ? `killed by ${signal}` : `exit ${code}`}${said && `: ${said}`}`;
}
