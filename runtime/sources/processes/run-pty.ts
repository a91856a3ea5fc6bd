import { existsSync } from 'node:fs';
import { DataError } from '../../formats/data-error.ts';
import { trackProcessGroup } from './process-group.ts';
import {
  appendToTail,
  type Command,
  type Exit,
  type ProcessHandlers,
  toInvocation,
} from './run-process.ts';

/**
 * When a terminal's first process exits, the others get SIGHUP, which would cut their clean-up short. So
 * this shell comes first, and after SIGTERM it waits to be killed. Its own messages are dropped.
 */
const HOLD_TERMINAL = `
  tui_stopping=
  trap tui_stopping=1 TERM
  exec 3>&2 2>/dev/null
  (exec "$@" 2>&3 3>&-)
  code=$?
  [ -z "$tui_stopping" ] || read -r line
  exit $code`;

/** Like `runProcess`, but in a pseudo-terminal, where stderr is part of the output. */
export async function runInPty(
  command: Command,
  columns: number,
  signal: AbortSignal,
  handlers: ProcessHandlers,
): Promise<Exit> {
  const { spawn } = await import('@lydell/node-pty').catch(() => {
    throw new DataError('pty needs the optional package @lydell/node-pty, which is not installed');
  });
  signal.throwIfAborted();
  const { cwd } = command;
  if (!existsSync(cwd))
    throw new DataError(`cannot run the command: its folder ${cwd} does not exist`);
  // Turn pagers off, as they would wait for a key forever.
  const { program, args, env } = toInvocation({
    ...command,
    env: { PAGER: 'cat', GIT_PAGER: 'cat', ...command.env },
  });
  // Only on Linux can we tell when all but the first process have gone.
  const isHeld = command.graceful !== undefined && process.platform === 'linux';
  const heldArgs = ['-c', HOLD_TERMINAL, '/bin/sh', program, ...args];
  const pty = spawn(isHeld ? '/bin/sh' : program, isHeld ? heldArgs : args, {
    name: 'xterm-256color',
    cols: columns,
    rows: 100,
    cwd,
    env,
    encoding: null,
  });
  const group = trackProcessGroup(pty.pid, command.graceful, isHeld);
  let failure: unknown;
  let tail: Buffer = Buffer.alloc(0);
  const fail = (reason: unknown): void => {
    failure ??= reason;
    group.terminate();
    if (isHeld) void group.endRemaining();
    pty.resume();
  };
  const onAbort = (): void => fail(signal.reason);
  signal.addEventListener('abort', onAbort);
  pty.onData((data) => {
    if (failure && !command.graceful) return;
    const chunk = Buffer.from(data);
    tail = appendToTail(tail, chunk);
    try {
      const wait = handlers.onOutput(chunk);
      if (wait) pty.pause();
      void wait?.then(() => pty.resume());
    } catch (error) {
      fail(error);
    }
  });
  handlers.onStart?.((text) => pty.write(text));
  const ended = await new Promise<{ exitCode: number; signal?: number }>((resolve) =>
    pty.onExit(resolve),
  );
  signal.removeEventListener('abort', onAbort);
  await group.endRemaining();
  if (failure) throw failure;
  return {
    code: ended.signal ? 128 + ended.signal : ended.exitCode,
    signal: null,
    stderr: tail.toString(),
  };
}
