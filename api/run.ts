import { App } from '../runtime/app/app.ts';
import { watchDashboard } from '../runtime/app/loading/hot-reload.ts';
import { loadDashboard } from '../runtime/app/loading/load.ts';
import { openFor } from '../runtime/app/open-terminal.ts';
import { NO_LOGGER } from '../runtime/data/logger.ts';
import { systemClock } from '../runtime/sources/scheduling/clock.ts';
import { loadedOrThrow, toLoadOptions } from './loading.ts';
import type { RunOptions } from './run-options.ts';

/** Runs a dashboard file on this process's terminal until the user quits. Rejects if it is invalid. */
export async function run(file: string, options: RunOptions = {}): Promise<void> {
  if (!process.stdout.isTTY) throw new Error('run needs a terminal; tui-runner/testing does not');
  const load = () => loadDashboard(file, toLoadOptions(options));
  const first = await load();
  const loaded = loadedOrThrow(first);
  options.signal?.throwIfAborted();
  const { terminal, ...terminalOptions } = await openFor({});
  let stop = async (): Promise<void> => {};
  try {
    await new Promise<void>((quit) => {
      const app = new App(loaded, {
        terminal,
        ...terminalOptions,
        clock: systemClock,
        logger: NO_LOGGER,
        vars: toLoadOptions(options).vars,
        quit,
      });
      const unwatch = watchDashboard(first, load, systemClock, (result) => app.reload(result));
      stop = () => {
        unwatch();
        return app.stop();
      };
      // The signal may have been aborted while the terminal was being opened.
      if (options.signal?.aborted) quit();
      options.signal?.addEventListener('abort', () => quit(), { once: true });
    });
  } finally {
    terminal.close();
    await stop();
  }
}
