import type { Command } from 'commander';
import {
  exportMetrics,
  METRICS_FORMATS,
  type MetricsFormat,
} from '../../runtime/app/metrics-export.ts';
import { readSources, sourceNames } from '../../runtime/app/one-shot.ts';
import { describeUnknown } from '../../runtime/expressions/suggestions.ts';
import { CommandError, EXIT_USAGE } from '../exit.ts';
import { type DashboardFlags, formatFlag, varFlag } from '../flags.ts';
import { addLogFlags, openLogger } from '../log-file.ts';
import { openDashboard } from '../open-dashboard.ts';
import { printJson, printSourceFailures } from '../print.ts';

interface Flags extends DashboardFlags {
  readonly metrics?: boolean;
  readonly format: MetricsFormat;
}

async function data(file: string, name: string | undefined, flags: Flags): Promise<void> {
  if (!flags.metrics && flags.format !== 'json')
    throw new CommandError(EXIT_USAGE, `--format ${flags.format} needs --metrics`);
  const { loaded } = await openDashboard(file, { vars: flags.var, isLayoutOptional: true });
  const names = sourceNames(loaded.dashboard);
  if (name !== undefined && !names.includes(name))
    throw new CommandError(EXIT_USAGE, describeUnknown('source', name, names));
  const results = await readSources(loaded, name, openLogger(flags));
  if (flags.metrics) process.stdout.write(exportMetrics(results, flags.format, name !== undefined));
  else if (name === undefined)
    printJson(Object.fromEntries(results.map((each) => [each.name, each.value])));
  else if (results[0]?.status.state !== 'failed') printJson(results[0]?.value ?? null);
  printSourceFailures(results);
}

export function addData(program: Command): void {
  const command = program
    .command('data')
    .description("print a source's parsed value as JSON")
    .argument('<FILE|LAYOUT>', "a dashboard, or a built-in layout's name")
    .argument('[SOURCE]', 'the source; without it, an object of them all')
    .option('--metrics', "print each source's metrics, not its value")
    .addOption(formatFlag(METRICS_FORMATS, 'how to print metrics').default('json'))
    .addOption(varFlag())
    .addHelpText('after', '\nExample:\n  tui data system sys')
    .action(data);
  addLogFlags(command);
}
