import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { setAside, stop } from './signals.ts';

/** In milliseconds: time for a pager to put the screen back, which it cannot once the shell has it. */
const STOP_DELAY = 100;

/**
 * Runs a task that starts a program on the terminal, in our process group. The tty signals the whole
 * group, so we sit out Ctrl-C and Ctrl-\, and stop along with the program on Ctrl-Z.
 */
export async function lend<T>(
  task: (stdio: [number, number, number]) => Promise<T>,
  takeBack: () => void,
): Promise<T> {
  const interrupts = [setAside('SIGINT', 'ignore'), setAside('SIGQUIT', 'ignore')];
  const restoreStop = stopAfterProgram();
  const own = [0, 1, 2].every((standard) => isatty(standard)) ? undefined : openBlocking();
  const pick = (standard: number): number => (isatty(standard) ? standard : (own ?? 1));
  const settings = stty(pick(0), '-g');
  try {
    return await task([pick(0), pick(1), pick(2)]);
  } finally {
    // A program that was killed leaves its own settings, which we would then take for the user's.
    if (settings) stty(pick(0), settings);
    if (own !== undefined) closeSync(own);
    restoreStop();
    takeBack();
    // A Ctrl-C from just before raw mode may still be queued. Two turns hold a whole poll.
    await nextTurn();
    await nextTurn();
    for (const restore of interrupts) restore();
  }
}

/** Until the returned function is called, Ctrl-Z stops us a moment after it stops the program. */
function stopAfterProgram(): () => void {
  const restore = setAside('SIGTSTP', 'ignore');
  let timer: NodeJS.Timeout | undefined;
  const cancel = (): void => clearTimeout(timer);
  const stopSoon = (): void => {
    cancel();
    timer = setTimeout(stop, STOP_DELAY, process.pid);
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

/** Node has no call that reads or sets a tty's settings. Undefined if `stty` cannot either. */
function stty(descriptor: number, argument: string): string | undefined {
  const { status, stdout } = spawnSync('stty', [argument], {
    stdio: [descriptor, 'pipe', 'ignore'],
    encoding: 'utf8',
  });
  return status === 0 ? stdout.trim() : undefined;
}
