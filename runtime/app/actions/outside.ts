/** The actions that start programs and send requests. */

import { type ChildProcess, spawn } from 'node:child_process';
import { DataError } from '../../formats/data-error.ts';
import { formatDuration } from '../../formats/quantity.ts';
import { lastLine } from '../../formats/text.ts';
import { toPlainText } from '../../screen/text.ts';
import {
  cannotStart,
  describeExit,
  type Exit,
  invocation,
  runProcess,
} from '../../sources/processes/run-process.ts';
import type { OptionsOf, Task } from './task.ts';

const OUTPUT_KEPT = 2000;
/** An opener that is still running after this long is the program itself, and has not failed. */
const OPENER_MS = 1500;
/** A program that failed may have left the terminal raw, where Enter ends no line. */
const AWAIT_ENTER = String.raw`stty icanon icrnl isig opost 2>/dev/null; printf '\nPress Enter to return. '; read -r line`;

/** Does some work under a toast and a time limit. The work gives a few words on how it went. */
async function withProgress(
  task: Task<{ readonly timeout: number }>,
  name: string,
  work: (signal: AbortSignal) => Promise<string>,
): Promise<void> {
  const { board, controls, isUnattended } = task;
  const { timeout } = task.revealed;
  const label = task.label || name;
  const limit = new AbortController();
  const expire = (): void =>
    limit.abort(new DataError(`timed out after ${formatDuration(timeout / 1000)}`));
  const cancel = timeout > 0 ? board.clock.after(timeout, expire) : undefined;
  const dismiss = isUnattended ? undefined : controls.toasts.show(`${label}…`, 'working');
  try {
    const said = await work(AbortSignal.any([controls.signal, limit.signal]));
    if (!isUnattended) task.report(`${label}: ${said || 'done'}`);
  } catch (error) {
    throw limit.signal.aborted ? limit.signal.reason : error;
  } finally {
    cancel?.();
    dismiss?.();
  }
}

export function run(task: Task<OptionsOf<'run'>>): Promise<void> {
  return withProgress(task, 'Command', async (signal) => {
    let output = Buffer.alloc(0);
    const onOutput = (chunk: Buffer): undefined => {
      output = Buffer.concat([output, chunk]).subarray(-OUTPUT_KEPT);
    };
    const exit = await runProcess({ ...task.revealed, command: task.revealed.run }, signal, {
      onOutput,
    });
    if (exit.code !== 0)
      throw new DataError(describeExit({ ...exit, stderr: exit.stderr || output.toString() }));
    return lastLine(toPlainText(output.toString()).trim());
  });
}

export async function test({
  revealed,
  controls,
}: Task<OptionsOf<'test'>>): Promise<'stop' | undefined> {
  const { code } = await runProcess({ ...revealed, command: revealed.test }, controls.signal, {
    onOutput: () => undefined,
  });
  return code === 0 ? undefined : 'stop';
}

export function http(task: Task<OptionsOf<'http'>>): Promise<void> {
  return withProgress(task, 'Request', async (signal) => {
    const { sendOnce } = await import('../../sources/http/once.ts');
    await sendOnce(task.revealed.http, task.revealed, signal);
    return '';
  });
}

function ending(child: ChildProcess, program: string, cwd: string): Promise<Exit> {
  return new Promise((resolve, reject) => {
    child.on('error', (error) => reject(cannotStart(error, program, cwd)));
    child.on('exit', (code, signal) => resolve({ code, signal, stderr: '' }));
  });
}

/** Leaving a pager early, or pressing Ctrl-C, is how such programs are meant to end. */
function isUsual({ code, signal }: Exit): boolean {
  return [0, 130, 141].includes(code ?? -1) || signal === 'SIGINT' || signal === 'SIGPIPE';
}

export async function exec({
  revealed,
  controls,
  isUnattended,
}: Task<OptionsOf<'exec'>>): Promise<void> {
  const { cwd } = revealed;
  const { program, args, env } = invocation({ ...revealed, command: revealed.exec });
  // Left to itself, git has its pager end at once on short output, which would only flash by.
  const options = {
    cwd,
    env: { LESS: 'R', ...env },
    signal: controls.signal,
    killSignal: 'SIGHUP',
  } as const;
  const exit = await controls.terminal.handOver(async (stdio) => {
    const ended = await ending(spawn(program, args, { ...options, stdio }), program, cwd);
    // What it printed is about to be covered. Nobody may be there to answer for an alert.
    if (revealed.wait || (!isUsual(ended) && !isUnattended))
      await ending(
        spawn('/bin/sh', ['-c', AWAIT_ENTER], { ...options, cwd: '/', stdio }),
        'sh',
        '/',
      );
    return ended;
  });
  if (!isUsual(exit)) throw new DataError(describeExit(exit));
}

export async function open({ revealed, board }: Task<OptionsOf<'open'>>): Promise<void> {
  const program = process.platform === 'darwin' ? 'open' : 'xdg-open';
  // What it opens is the user's, and outlives the dashboard.
  const child = spawn(program, [revealed.open], { detached: true, stdio: 'ignore' });
  child.unref();
  const patience = new Promise<undefined>((resolve) =>
    board.clock.after(OPENER_MS, () => resolve(undefined)),
  );
  const exit = await Promise.race([ending(child, program, '.'), patience]);
  if (exit && exit.code !== 0) throw new DataError(`${program}: ${describeExit(exit)}`);
}
