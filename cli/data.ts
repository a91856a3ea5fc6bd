import type { Command } from 'commander';
import { readSources, sourceNames } from '../runtime/app/once.ts';
import { unknown } from '../runtime/expressions/mistake.ts';
import { EXIT_USAGE, Refusal } from './exit.ts';
import { type DashboardFlags, varFlag } from './flags.ts';
import { openDashboard } from './open.ts';
import { printTrouble } from './report.ts';

async function data(file: string, name: string | undefined, flags: DashboardFlags): Promise<void> {
  const { loaded } = await openDashboard(file, { vars: flags.var, isLayoutOptional: true });
  const names = sourceNames(loaded.dashboard);
  if (name !== undefined && !names.includes(name))
    throw new Refusal(EXIT_USAGE, unknown('source', name, names));
  const readings = await readSources(loaded, name);
  const [only] = readings;
  const all = Object.fromEntries(readings.map((reading) => [reading.name, reading.value]));
  if (name === undefined || only?.status.state !== 'failed') {
    process.stdout.write(
      `${JSON.stringify(name === undefined ? all : (only?.value ?? null), null, 2)}\n`,
    );
  }
  printTrouble(readings);
}

export function addData(program: Command): void {
  program
    .command('data')
    .description("print a source's parsed value as JSON")
    .argument('<FILE>', "a dashboard, or a built-in layout's name")
    .argument('[SOURCE]', 'the source; without it, an object of them all')
    .addOption(varFlag())
    .addHelpText('after', '\nExample:\n  tui data system sys')
    .action(data);
}
