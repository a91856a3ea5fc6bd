import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import type { Access } from '../runtime/app/access.ts';
import type { Journal } from '../runtime/app/journal.ts';
import { loadDashboard } from '../runtime/app/loading/load.ts';
import { watchDashboard } from '../runtime/app/loading/reloader.ts';
import { openFor } from '../runtime/app/open-terminal.ts';
import { Runner } from '../runtime/app/runner.ts';
import { systemClock } from '../runtime/sources/clock.ts';
import { sendConsoleTo } from './console.ts';
import { beforeExit, EXIT_INVALID, EXIT_USAGE, Refusal, survivePlugins } from './exit.ts';
import {
  addAccessFlags,
  addSamplerFlags,
  type DashboardFlags,
  overridesOf,
  themeFlag,
  varFlag,
} from './flags.ts';
import { addLogFlags, openJournal } from './log-file.ts';
import { findDashboard, openDashboard } from './open.ts';
import { snapshot } from './snapshot.ts';

export const DEFAULT_FILE = 'dashboard.yaml';

/** Too short to notice, and long enough that quick sources never flash "Loading…". */
const PATIENCE_MS = 60;

interface Flags extends DashboardFlags, Access {
  readonly watch: boolean;
  readonly record?: string;
  readonly inline?: number;
}

function parseRows(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1) return Number(text);
  throw new InvalidArgumentError('Give a number of rows, 1 or more.');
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

async function run(named: string | undefined, flags: Flags): Promise<void> {
  const given = named ?? flags.config;
  if (given === undefined && !existsSync(DEFAULT_FILE)) {
    const advice = '"tui init" writes one, and "tui run system" shows this machine';
    throw new Refusal(EXIT_INVALID, `there is no ${DEFAULT_FILE} here: ${advice}`);
  }
  const file = given ?? DEFAULT_FILE;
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
  const { terminal, ...manner } = await openFor(flags);
  beforeExit(() => terminal.close());
  return new Promise((quit) => {
    const runner = new Runner(first.loaded, {
      terminal,
      ...manner,
      clock: systemClock,
      journal,
      vars: flags.var,
      recorder,
      patience: PATIENCE_MS,
      quit,
    });
    beforeExit(() => runner.stop());
    containPlugins(runner, journal);
    if (!flags.watch) return;
    const path = findDashboard(file);
    const load = () => loadDashboard(path, overrides);
    beforeExit(watchDashboard(first, load, systemClock, (result) => runner.reload(result)));
  });
}

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('run a dashboard, and reload it on every save')
    .argument('[FILE]', `a dashboard, or a built-in layout's name (default: ${DEFAULT_FILE})`)
    .addOption(varFlag())
    .addOption(themeFlag())
    .option('--inline <ROWS>', 'run in this many rows below the prompt', parseRows)
    .option('--no-watch', 'do not reload when its files change')
    .option('--record <FILE>', 'append all that it shows to a recording, for "tui replay"')
    .addHelpText('after', '\nExample:\n  tui run dashboard.yaml --var host=web1 --theme dark')
    .action(run);
  addAccessFlags(command);
  addLogFlags(addSamplerFlags(command));
}
