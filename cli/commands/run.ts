import type { Command } from 'commander';
import { CommandError, EXIT_INVALID } from '../exit.ts';
import {
  addAccessibilityFlags,
  addSamplerFlags,
  inlineFlag,
  themeFlag,
  varFlag,
} from '../flags.ts';
import { addLogFlags } from '../log-file.ts';
import { DEFAULT_FILE, hasDefaultDashboard } from '../open-dashboard.ts';
import { type RunFlags, runDashboard } from '../run-dashboard.ts';

function run(named: string | undefined, flags: RunFlags): Promise<void> {
  const given = named ?? flags.config;
  if (given === undefined && !hasDefaultDashboard()) {
    const advice = '"tui init" writes one, and "tui run system" shows this machine';
    throw new CommandError(EXIT_INVALID, `there is no ${DEFAULT_FILE} here: ${advice}`);
  }
  return runDashboard(given ?? DEFAULT_FILE, flags);
}

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('run a dashboard, and reload it on every save')
    .argument(
      '[FILE|LAYOUT]',
      `a dashboard, or a built-in layout's name (default: ${DEFAULT_FILE})`,
    )
    .addOption(varFlag())
    .addOption(themeFlag())
    .addOption(inlineFlag())
    .option('--no-watch', 'do not reload when its files change')
    .option('--record <FILE>', 'append all that it shows to a recording, for "tui replay"')
    .addHelpText('after', '\nExample:\n  tui run dashboard.yaml --var host=web1 --theme dark')
    .action(run);
  addAccessibilityFlags(command);
  addLogFlags(addSamplerFlags(command));
}
