import type { Access } from '../runtime/app/access.ts';
import { type Journal, NO_JOURNAL } from '../runtime/app/journal.ts';
import { openFor } from '../runtime/app/open-terminal.ts';
import type { Runner, RunnerOptions } from '../runtime/app/runner.ts';
import { systemClock } from '../runtime/sources/scheduling/clock.ts';
import { sendConsoleTo } from './console.ts';
import { beforeExit, survivePlugins } from './exit.ts';

/** Opens the terminal, and resolves when the user quits. `start` should create the runner. */
export async function withTerminal(
  flags: Access & { readonly inline?: number },
  start: (options: RunnerOptions) => Promise<void> | void,
): Promise<void> {
  const opened = await openFor(flags);
  beforeExit(() => opened.terminal.close());
  return new Promise((quit, fail) => {
    start({ ...opened, clock: systemClock, journal: NO_JOURNAL, quit })?.catch(fail);
  });
}

/** Sends plugins' uncaught errors to a toast and their console output to the log. */
export function capturePluginOutput(runner: Runner, journal: Journal): void {
  // Take the dashboard's masker now: a tool that opens later has one that knows no secrets.
  const { masker } = runner.board;
  survivePlugins((message) =>
    runner.toasts.show(`A plugin failed: ${masker.message(message)}`, 'error'),
  );
  sendConsoleTo((text) => journal('info', 'console', masker.message(text)));
}
