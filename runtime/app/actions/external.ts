/** The actions that start programs and send requests. */

import { type ChildProcess, spawn } from 'node:child_process';
import { DataError } from '../../formats/data-error.ts';
import { formatDuration } from '../../formats/format-number.ts';
import { lastLine } from '../../formats/text.ts';
import { toPlainText } from '../../screen/text.ts';
import {
  describeExit,
  type Exit,
  runProcess,
  spawnError,
  toInvocation,
} from '../../sources/processes/run-process.ts';
import type { ActionCall, OptionsOf } from './action-call.ts';
import { formatCount } from './for-each.ts';

const MAX_OUTPUT_BYTES = 2000;
/** An opener that is still running after this long is the program itself, and has not failed. */
const OPENER_WAIT_MS = 1500;
/** A program that failed may have left the terminal raw, where Enter ends no line. */
const AWAIT_ENTER = String.raw`stty icanon icrnl isig opost 2>/dev/null; printf '\nPress Enter to return. '; read -r line`;

/** Runs `work` with a progress toast and a time limit. `work` returns a few words on how it went. */
async function withProgress(
  action: ActionCall<{ readonly timeout: number }>,
  name: string,
  work: (signal: AbortSignal) => Promise<string>,
): Promise<void> {
  const { instance, controls, isUnattended } = action;
  const { timeout } = action.unmasked;
  const label = action.label || name;
  const limit = new AbortController();
  const expire = (): void =>
    limit.abort(new DataError(`timed out after ${formatDuration(timeout / 1000)}`));
  const cancel = timeout > 0 ? instance.data.clock.after(timeout, expire) : undefined;
  const dismiss = isUnattended ? undefined : controls.toasts.show(`${label}…`, 'working');
  try {
    const summary = await work(AbortSignal.any([controls.signal, limit.signal]));
    if (!isUnattended) action.report(`${label}: ${summary || 'done'}`);
  } catch (error) {
    throw limit.signal.aborted ? limit.signal.reason : error;
  } finally {
    cancel?.();
    dismiss?.();
  }
}

export function run(action: ActionCall<OptionsOf<'run'>>): Promise<void> {
  return withProgress(action, 'Command', async (signal) => {
    let output = Buffer.alloc(0);
    const onOutput = (chunk: Buffer): undefined => {
      output = Buffer.concat([output, chunk]).subarray(-MAX_OUTPUT_BYTES);
    };
    const exit = await runProcess({ ...action.unmasked, command: action.unmasked.run }, signal, {
      onOutput,
    });
    if (exit.code !== 0)
      throw new DataError(describeExit({ ...exit, stderr: exit.stderr || output.toString() }));
    return lastLine(toPlainText(output.toString()).trim());
  });
}

export async function test({
  unmasked,
  controls,
}: ActionCall<OptionsOf<'test'>>): Promise<'stop' | undefined> {
  const { code } = await runProcess({ ...unmasked, command: unmasked.test }, controls.signal, {
    onOutput: () => undefined,
  });
  return code === 0 ? undefined : 'stop';
}

export function http(action: ActionCall<OptionsOf<'http'>>): Promise<void> {
  return withProgress(action, 'Request', async (signal) => {
    const { sendOnce } = await import('../../sources/http/send-once.ts');
    await sendOnce(action.unmasked.http, action.unmasked, signal);
    return '';
  });
}

export function sql(action: ActionCall<OptionsOf<'sql'>>): Promise<void> {
  return withProgress(action, 'SQL', async (signal) => {
    const { execute } = await import('../../sources/sql/database.ts');
    const { changed, returned } = await execute(action.unmasked, signal);
    if (changed === undefined)
      return returned === undefined ? '' : `${formatCount(returned, 'row')} returned`;
    action.countChangedRows(changed);
    return `${formatCount(changed, 'row')} changed`;
  });
}

function waitForExit(child: ChildProcess, program: string, cwd: string): Promise<Exit> {
  return new Promise((resolve, reject) => {
    child.on('error', (error) => reject(spawnError(error, program, cwd)));
    child.on('exit', (code, signal) => resolve({ code, signal, stderr: '' }));
  });
}

/** Leaving a pager early, or pressing Ctrl-C, is how such programs are meant to end. */
function isNormalExit({ code, signal }: Exit): boolean {
  return [0, 130, 141].includes(code ?? -1) || signal === 'SIGINT' || signal === 'SIGPIPE';
}

export async function exec({
  unmasked,
  controls,
  isUnattended,
}: ActionCall<OptionsOf<'exec'>>): Promise<void> {
  const { cwd } = unmasked;
  const { program, args, env } = toInvocation({ ...unmasked, command: unmasked.exec });
  // Without LESS, git has its pager exit at once on short output, which would only flash by.
  const options = {
    cwd,
    env: { LESS: 'R', ...env },
    signal: controls.signal,
    killSignal: 'SIGHUP',
  } as const;
  const exit = await controls.terminal.handOver(async (stdio) => {
    const ended = await waitForExit(spawn(program, args, { ...options, stdio }), program, cwd);
    // The dashboard is about to cover the program's output. For an alert, nobody may be there to press Enter.
    if (unmasked.wait || (!isNormalExit(ended) && !isUnattended))
      await waitForExit(
        spawn('/bin/sh', ['-c', AWAIT_ENTER], { ...options, cwd: '/', stdio }),
        'sh',
        '/',
      );
    return ended;
  });
  if (!isNormalExit(exit)) throw new DataError(describeExit(exit));
}

export async function open({ unmasked, instance }: ActionCall<OptionsOf<'open'>>): Promise<void> {
  const program = process.platform === 'darwin' ? 'open' : 'xdg-open';
  // Detached, because the opened program should outlive the dashboard.
  const child = spawn(program, [unmasked.open], { detached: true, stdio: 'ignore' });
  child.unref();
  const timeout = new Promise<undefined>((resolve) =>
    instance.data.clock.after(OPENER_WAIT_MS, () => resolve(undefined)),
  );
  const exit = await Promise.race([waitForExit(child, program, '.'), timeout]);
  if (exit && exit.code !== 0) throw new DataError(`${program}: ${describeExit(exit)}`);
}
