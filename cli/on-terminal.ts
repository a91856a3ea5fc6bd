import type { Access } from '../runtime/app/access.ts';
import { type Journal, NO_JOURNAL } from '../runtime/app/journal.ts';
import { openFor } from '../runtime/app/open-terminal.ts';
import type { Runner, RunnerOptions } from '../runtime/app/runner.ts';
import { systemClock } from '../runtime/sources/scheduling/clock.ts';
import { sendConsoleTo } from './console.ts';
import { beforeExit, survivePlugins } from './exit.ts';

/** Takes the terminal until the user quits. `start` gets all that a runner needs, and makes one. */
export async function onTerminal(
  flags: Access & { readonly inline?: number },
  start: (options: RunnerOptions) => Promise<void> | void,
): Promise<void> {
  const opened = await openFor(flags);
  beforeExit(() => opened.terminal.close());
  return new Promise((quit, fail) => {
    start({ ...opened, clock: systemClock, journal: NO_JOURNAL, quit })?.catch(fail);
  });
}

/** Keeps what a plugin throws or prints off the screen that the runner draws. */
export function containPlugins(runner: Runner, journal: Journal): void {
  // The dashboard's own: the board of a tool that opens later knows no secret.
  const { masker } = runner.board;
  survivePlugins((message) =>
    runner.toasts.show(`A plugin failed: ${masker.message(message)}`, 'error'),
  );
  sendConsoleTo((text) => journal('info', 'console', masker.message(text)));
}
