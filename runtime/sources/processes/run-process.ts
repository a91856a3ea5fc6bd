import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import type { Readable, Writable } from 'node:stream';
import type { Script } from '../../expressions/shell.ts';
import { codeOf, DataError, messageOf } from '../../formats/data-error.ts';
import { stripEscapes } from '../../screen/ansi.ts';
import { type GracefulStop, trackProcessGroup } from './process-group.ts';

export interface Command {
  /** Shell text, or a program and its arguments. */
  readonly command: Script | readonly string[];
  readonly cwd: string;
  readonly env?: Readonly<NodeJS.ProcessEnv>;
  /** Whether the error output joins the output. */
  readonly stderr?: boolean;
  /** If set, the output is still read after an abort, until the process has ended. */
  readonly graceful?: GracefulStop;
}

export interface Exit {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
  /** The tail of the error output. */
  readonly stderr: string;
}

export interface ProcessHandlers {
  /** A returned promise pauses the output until it resolves. A throw ends the process. */
  onOutput(chunk: Buffer): Promise<void> | undefined;
  onStderr?(chunk: Buffer): void;
  /**
   * If set, the process gets a pipe as stdin, and this callback gets the function that writes to
   * it.
   */
  onStart?(write: (text: string) => void): void;
}

const MAX_TAIL_BYTES = 4096;
/**
 * How long to keep reading after a process exits. A child left in the background never closes the
 * pipe.
 */
const DRAIN_MS = 100;

/** A copy, because reading `process.env` is slow and it does not change. */
const inheritedEnv = { ...process.env };

export interface Invocation {
  readonly program: string;
  readonly args: string[];
  readonly env: NodeJS.ProcessEnv;
}

/** Two outputs keep their order only if they share a pipe, which Node cannot set up by itself. */
const JOIN_OUTPUTS = ['/bin/sh', '-c', 'exec "$@" 2>&1', '/bin/sh'];

export function toInvocation({ command, env, stderr }: Command): Invocation {
  const words = 'text' in command ? ['/bin/sh', '-c', command.text] : command;
  const [program = '', ...args] = stderr ? [...JOIN_OUTPUTS, ...words] : words;
  return {
    program,
    args,
    env: { ...inheritedEnv, ...env, ...('text' in command && command.variables) },
  };
}

/** Appends a chunk and keeps only the last bytes, which are all that an error message needs. */
export function appendToTail(tail: Buffer, chunk: Buffer): Buffer {
  return Buffer.concat([tail, chunk]).subarray(-MAX_TAIL_BYTES);
}

export function spawnError(error: unknown, program: string, cwd: string): DataError {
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
 * Runs a command until it exits. An abort ends the process and all its children. The promise
 * settles only once the process is gone.
 */
export function runProcess(
  command: Command,
  signal: AbortSignal,
  { onOutput, onStderr, onStart }: ProcessHandlers,
): Promise<Exit> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const { program, args, env } = toInvocation(command);
    const { cwd } = command;
    let child: ChildProcessByStdio<Writable | null, Readable, Readable>;
    try {
      const options = { cwd, env, detached: true };
      child = onStart
        ? spawn(program, args, { ...options, stdio: ['pipe', 'pipe', 'pipe'] })
        : spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
    } catch (error) {
      throw spawnError(error, program, cwd);
    }
    child.on('error', (error) => reject(spawnError(error, program, cwd)));
    if (child.pid === undefined) return;

    const group = trackProcessGroup(child.pid, command.graceful);
    let failure: unknown;
    let stderr: Buffer = Buffer.alloc(0);
    let backPressure: Promise<void> | undefined;
    let drainTimer: NodeJS.Timeout | undefined;
    const fail = (reason: unknown): void => {
      failure ??= reason;
      group.terminate();
      // A closed pipe would kill a server that logs while it shuts down.
      if (!command.graceful) child.stdout.destroy();
    };
    const onAbort = (): void => fail(signal.reason);
    signal.addEventListener('abort', onAbort);
    child.stdout.on('data', (chunk: Buffer) => {
      if (command.stderr) stderr = appendToTail(stderr, chunk);
      try {
        backPressure = onOutput(chunk)?.then(() => void child.stdout.resume());
        if (backPressure) child.stdout.pause();
      } catch (error) {
        fail(error);
      }
    });
    child.stderr.on('data', (chunk: Buffer) => {
      stderr = appendToTail(stderr, chunk);
      onStderr?.(chunk);
    });
    // Ignore EPIPE from a process that has ended: its exit is reported instead.
    child.stdin?.on('error', () => {});
    onStart?.((text) => child.stdin?.write(text));
    const closeAfterDrain = (): void => {
      drainTimer = setTimeout(async () => {
        group.terminate();
        if (command.graceful) await group.endRemaining();
        // Wait one turn of the event loop, so that data already in the pipes is read first.
        setImmediate(() => {
          if (backPressure && child.stdout.readableLength > 0) return closeAfterDrain();
          child.stdout.destroy();
          child.stderr.destroy();
        });
      }, DRAIN_MS);
    };
    child.on('exit', closeAfterDrain);
    child.on('close', async (code, killedBy) => {
      clearTimeout(drainTimer);
      signal.removeEventListener('abort', onAbort);
      await group.endRemaining();
      if (failure) reject(failure);
      else resolve({ code, signal: killedBy, stderr: stderr.toString() });
    });
  });
}

/** The exit code as a shell gives it: for a process that was killed, 128 plus the signal's number. */
export function exitCodeOf({ code, signal }: Exit): number {
  return code ?? 128 + (signal ? constants.signals[signal] : 0);
}

/** Words an exit for the user, as in `exit 2: ls: cannot access 'x'`. */
export function describeExit({ code, signal, stderr }: Exit): string {
  const lines = stripEscapes(stderr)
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== '');
  const detail = lines
    .slice(-6)
    .join('\n')
    .replace(/^\/bin\/sh: (?:line )?\d+: /gm, '');
  return `${code === null ? `killed by ${signal}` : `exit ${code}`}${detail && `: ${detail}`}`;
}
