import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { setAside } from './signals.ts';

/**
 * Runs a task that starts a program on the terminal, in our process group. The tty signals the whole
 * group, so we sit out Ctrl-C and Ctrl-\, and stop along with the program on Ctrl-Z.
 */
export async function lend<T>(
  task: (stdio: [number, number, number]) => Promise<T>,
  takeBack: () => void,
): Promise<T> {
  const interrupts = [setAside('SIGINT', 'ignore'), setAside('SIGQUIT', 'ignore')];
  const restoreStop = setAside('SIGTSTP', 'default');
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
