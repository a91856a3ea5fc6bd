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
  const pty = spawn(program, args, {
    name: 'xterm-256color',
    cols: columns,
    rows: 100,
    cwd,
    env,
    encoding: null,
  });
  const group = trackProcessGroup(pty.pid, command.graceful);
  let failure: unknown;
  let tail: Buffer = Buffer.alloc(0);
  const fail = (reason: unknown): void => {
    failure ??= reason;
    group.terminate();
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
