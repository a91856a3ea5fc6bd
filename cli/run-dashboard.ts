/** Runs a dashboard for `run` and `watch`, or prints a snapshot if stdout is not a terminal. */
import type { Access } from '../runtime/app/access.ts';
import { loadDashboard } from '../runtime/app/loading/load.ts';
import { watchDashboard } from '../runtime/app/loading/reloader.ts';
import { Runner } from '../runtime/app/runner.ts';
import type { SourceFile } from '../runtime/config/problem.ts';
import { systemClock } from '../runtime/sources/scheduling/clock.ts';
import { snapshot } from './commands/snapshot.ts';
import { beforeExit, EXIT_USAGE, Refusal } from './exit.ts';
import { type DashboardFlags, loadOptionsFrom } from './flags.ts';
import { openJournal } from './log-file.ts';
import { openDashboard, resolveDashboardPath } from './open.ts';
import { capturePluginOutput, withTerminal } from './with-terminal.ts';

/**
 * How long the first frame waits for sources: too short to notice, but quick ones never flash
 * "Loading…".
 */
const FIRST_FRAME_WAIT_MS = 60;

export interface RunFlags extends DashboardFlags, Access {
  readonly watch?: boolean;
  readonly record?: string;
  readonly inline?: number;
}

export async function runDashboard(file: string | SourceFile, flags: RunFlags): Promise<void> {
  if (!process.stdout.isTTY && flags.record !== undefined)
    throw new Refusal(EXIT_USAGE, '--record needs a terminal to run in');
  if (!process.stdout.isTTY) return snapshot(file, flags);
  const overrides = loadOptionsFrom(flags);
  const first = await openDashboard(file, { ...overrides, skipsJqCheck: true });
  const journal = openJournal(flags);
  const recorder =
    flags.record === undefined
      ? undefined
      : (await import('./open-recording.ts')).openRecorder(flags.record);
  return withTerminal(flags, (options) => {
    const runner = new Runner(first.loaded, {
      ...options,
      journal,
      vars: flags.var,
      recorder,
      patience: FIRST_FRAME_WAIT_MS,
    });
    beforeExit(() => runner.stop());
    capturePluginOutput(runner, journal);
    if (!flags.watch || typeof file !== 'string') return;
    const path = resolveDashboardPath(file);
    const load = () => loadDashboard(path, overrides);
    beforeExit(watchDashboard(first, load, systemClock, (result) => runner.reload(result)));
  });
}
