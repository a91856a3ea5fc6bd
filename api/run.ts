import { NO_JOURNAL } from '../runtime/app/journal.ts';
import { loadDashboard } from '../runtime/app/loading/load.ts';
import { watchDashboard } from '../runtime/app/loading/reloader.ts';
import { openFor } from '../runtime/app/open-terminal.ts';
import type { Definition } from '../runtime/app/plugins/definitions.ts';
import { Runner } from '../runtime/app/runner.ts';
import { systemClock } from '../runtime/sources/scheduling/clock.ts';
import { loadedOrThrow, toLoadOptions } from './loading.ts';

export interface RunOptions {
  /** Values for the dashboard's vars, as text, like `--var`. */
  readonly vars?: Readonly<Record<string, string>>;
  /** A theme's name or path. */
  readonly theme?: string;
  /** Extra definitions, treated as if one of the dashboard's plugins had exported them. */
  readonly plugins?: readonly Definition[];
  /** Aborting this signal quits the dashboard. */
  readonly signal?: AbortSignal;
}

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
      const runner = new Runner(loaded, {
        terminal,
        ...terminalOptions,
        clock: systemClock,
        journal: NO_JOURNAL,
        vars: toLoadOptions(options).vars,
        quit,
      });
      const unwatch = watchDashboard(first, load, systemClock, (result) => runner.reload(result));
      stop = () => {
        unwatch();
        return runner.stop();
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
