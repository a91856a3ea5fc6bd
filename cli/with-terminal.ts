import type { Accessibility } from '../runtime/app/accessibility.ts';
import type { App, AppOptions } from '../runtime/app/app.ts';
import { openFor } from '../runtime/app/open-terminal.ts';
import { type Logger, NO_LOGGER } from '../runtime/data/logger.ts';
import { systemClock } from '../runtime/sources/scheduling/clock.ts';
import { beforeExit, reportPluginErrorsTo } from './exit.ts';
import { redirectConsole } from './redirect-console.ts';

/** Opens the terminal, and resolves when the user quits. `start` should create the runner. */
export async function withTerminal(
  flags: Accessibility & { readonly inline?: number },
  start: (options: AppOptions) => Promise<void> | void,
): Promise<void> {
  const opened = await openFor(flags);
  beforeExit(() => opened.terminal.close());
  return new Promise((quit, fail) => {
    start({ ...opened, clock: systemClock, logger: NO_LOGGER, quit })?.catch(fail);
  });
}

/** Sends plugins' uncaught errors to a toast and their console output to the log. */
export function capturePluginOutput(app: App, logger: Logger): void {
  // Take the dashboard's masker now: a tool that opens later has one that knows no secrets.
  const { masker } = app.instance.data;
  reportPluginErrorsTo((message) =>
    app.toasts.show(`A plugin failed: ${masker.message(message)}`, 'error'),
  );
  redirectConsole((text) => logger('info', 'console', masker.message(text)));
}
