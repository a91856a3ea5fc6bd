import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { overrideSignal, stopProcess } from './signals.ts';

/** Gives a pager time to restore the screen, which it cannot do once the shell has the terminal. */
const STOP_DELAY_MS = 100;

/**
 * Runs a task that starts a program on the terminal, in our process group. The tty signals the
 * whole group, so meanwhile we ignore Ctrl-C and Ctrl-\, and stop along with the program on Ctrl-Z.
 */
export async function runHandoff<T>(
  task: (stdio: [number, number, number]) => Promise<T>,
  reacquire: () => void,
): Promise<T> {
  const interrupts = [overrideSignal('SIGINT', 'ignore'), overrideSignal('SIGQUIT', 'ignore')];
  const restoreStop = stopAfterProgram();
  const own = [0, 1, 2].every((standard) => isatty(standard)) ? undefined : openBlocking();
  const pick = (standard: number): number => (isatty(standard) ? standard : (own ?? 1));
  const settings = stty(pick(0), '-g');
  try {
    return await task([pick(0), pick(1), pick(2)]);
  } finally {
    // A killed program leaves its own tty settings, which we would later mistake for the user's.
    if (settings) stty(pick(0), settings);
    if (own !== undefined) closeSync(own);
    restoreStop();
    reacquire();
    // A SIGINT from just before raw mode may still be queued. Two turns of the event loop include a
    // whole poll phase, which delivers it.
    await nextTurn();
    await nextTurn();
    for (const restore of interrupts) restore();
  }
}

/** Until the returned function is called, Ctrl-Z stops us a moment after it stops the program. */
function stopAfterProgram(): () => void {
  const restore = overrideSignal('SIGTSTP', 'ignore');
  let timer: NodeJS.Timeout | undefined;
  const cancel = (): void => clearTimeout(timer);
  const stopSoon = (): void => {
    cancel();
    timer = setTimeout(stopProcess, STOP_DELAY_MS, process.pid);
  };
  process.on('SIGTSTP', stopSoon).on('SIGCONT', cancel);
  return () => {
    cancel();
    process.off('SIGTSTP', stopSoon).off('SIGCONT', cancel);
    restore();
  };
}

function openBlocking(): number | undefined {
  try {
    return openSync('/dev/tty', 'r+');
  } catch {
    return undefined;
  }
}

/** Runs `stty`, as Node cannot read or set a tty's settings. Returns undefined if that fails. */
function stty(descriptor: number, argument: string): string | undefined {
  const { status, stdout } = spawnSync('stty', [argument], {
    stdio: [descriptor, 'pipe', 'ignore'],
    encoding: 'utf8',
  });
  return status === 0 ? stdout.trim() : undefined;
}
