/** Puts a dashboard on the terminal, for `run` and `watch`. */
import type { Access } from '../runtime/app/access.ts';
import { loadDashboard } from '../runtime/app/loading/load.ts';
import { watchDashboard } from '../runtime/app/loading/reloader.ts';
import { Runner } from '../runtime/app/runner.ts';
import type { SourceFile } from '../runtime/config/problem.ts';
import { systemClock } from '../runtime/sources/scheduling/clock.ts';
import { beforeExit, EXIT_USAGE, Refusal } from './exit.ts';
import { type DashboardFlags, overridesOf } from './flags.ts';
import { openJournal } from './log-file.ts';
import { containPlugins, onTerminal } from './on-terminal.ts';
import { findDashboard, openDashboard } from './open.ts';
import { snapshot } from './snapshot.ts';

/** Too short to notice, and long enough that quick sources never flash "Loading…". */
const PATIENCE_MS = 60;

export interface RunFlags extends DashboardFlags, Access {
  readonly watch?: boolean;
  readonly record?: string;
  readonly inline?: number;
}

export async function show(file: string | SourceFile, flags: RunFlags): Promise<void> {
  if (!process.stdout.isTTY && flags.record !== undefined)
    throw new Refusal(EXIT_USAGE, '--record needs a terminal to run in');
  if (!process.stdout.isTTY) return snapshot(file, flags);
  const overrides = overridesOf(flags);
  const first = await openDashboard(file, { ...overrides, skipsJqCheck: true });
  const journal = openJournal(flags);
  const recorder =
    flags.record === undefined
      ? undefined
      : (await import('./recording.ts')).openRecorder(flags.record);
  return onTerminal(flags, (options) => {
    const runner = new Runner(first.loaded, {
      ...options,
      journal,
      vars: flags.var,
      recorder,
      patience: PATIENCE_MS,
    });
    beforeExit(() => runner.stop());
    containPlugins(runner, journal);
    if (!flags.watch || typeof file !== 'string') return;
    const path = findDashboard(file);
    const load = () => loadDashboard(path, overrides);
    beforeExit(watchDashboard(first, load, systemClock, (result) => runner.reload(result)));
  });
}
