/** Runs a dashboard for `run` and `watch`, or prints a snapshot if stdout is not a terminal. */
import type { Accessibility } from '../runtime/app/accessibility.ts';
import { App } from '../runtime/app/app.ts';
import { watchDashboard } from '../runtime/app/loading/hot-reload.ts';
import { loadDashboard } from '../runtime/app/loading/load.ts';
import type { SourceFile } from '../runtime/config/problem.ts';
import { systemClock } from '../runtime/sources/scheduling/clock.ts';
import { snapshot } from './commands/snapshot.ts';
import { beforeExit, CommandError, EXIT_USAGE } from './exit.ts';
import { type DashboardFlags, loadOptionsFrom } from './flags.ts';
import { openLogger } from './log-file.ts';
import { openDashboard, resolveDashboardPath } from './open-dashboard.ts';
import { capturePluginOutput, withTerminal } from './with-terminal.ts';

/**
 * How long the first frame waits for sources: too short to notice, but quick ones never flash
 * "Loading…".
 */
const FIRST_FRAME_WAIT_MS = 60;

export interface RunFlags extends DashboardFlags, Accessibility {
  readonly watch?: boolean;
  readonly record?: string;
  readonly inline?: number;
}

export async function runDashboard(file: string | SourceFile, flags: RunFlags): Promise<void> {
  if (!process.stdout.isTTY && flags.record !== undefined)
    throw new CommandError(EXIT_USAGE, '--record needs a terminal to run in');
  if (!process.stdout.isTTY) return snapshot(file, flags);
  const overrides = loadOptionsFrom(flags);
  const first = await openDashboard(file, { ...overrides, skipsJqCheck: true });
  const logger = openLogger(flags);
  const recorder =
    flags.record === undefined
      ? undefined
      : (await import('./open-recording.ts')).openRecorder(flags.record);
  return withTerminal(flags, (options) => {
    const app = new App(first.loaded, {
      ...options,
      logger,
      vars: flags.var,
      recorder,
      firstFrameWait: FIRST_FRAME_WAIT_MS,
    });
    beforeExit(() => app.stop());
    capturePluginOutput(app, logger);
    if (!flags.watch || typeof file !== 'string') return;
    const path = resolveDashboardPath(file);
    const load = () => loadDashboard(path, overrides);
    beforeExit(watchDashboard(first, load, systemClock, (result) => app.reload(result)));
  });
}
