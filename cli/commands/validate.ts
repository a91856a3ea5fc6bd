import type { Command } from 'commander';
import { validateFile } from '../../runtime/app/loading/validate.ts';
import type { Problem } from '../../runtime/config/problem.ts';
import { CommandError, EXIT_INVALID, EXIT_USAGE } from '../exit.ts';
import { addSamplerFlags, formatFlag } from '../flags.ts';
import { resolveDashboardPath } from '../open-dashboard.ts';
import { printJson, printProblems } from '../print.ts';

const isError = ({ severity }: Problem): boolean => severity === 'error';

interface Flags {
  readonly format: 'text' | 'json';
  readonly plugins?: boolean;
  readonly config?: string;
}

async function validate(
  named: string[],
  { format, plugins = false, config }: Flags,
): Promise<void> {
  const files = config === undefined ? named : [config, ...named];
  if (files.length === 0) throw new CommandError(EXIT_USAGE, "missing required argument 'FILE'");
  // Files may share an include or a theme, whose problems should be reported only once.
  const found = new Map<string, Problem>();
  for (const file of files) {
    const problems = await validateFile(resolveDashboardPath(file), plugins);
    for (const problem of problems) found.set(JSON.stringify(problem), problem);
    if (format === 'text' && !problems.some(isError)) process.stdout.write(`${file}: ok\n`);
  }
  const all = [...found.values()];
  const valid = !all.some(isError);
  if (format === 'text') printProblems(all);
  else {
    const problems = all.map(({ excerpt: _, ...problem }) => problem);
    printJson({ valid, problems });
  }
  if (!valid) process.exitCode = EXIT_INVALID;
}

export function addValidate(program: Command): void {
  addSamplerFlags(program.command('validate'))
    .description('check dashboards and themes, running no command or request')
    .argument('[FILE...]', 'dashboards and themes')
    .addOption(formatFlag(['text', 'json'], 'how to report').default('text'))
    .option('--plugins', 'load plugins, which runs their code, and check what they add')
    .addHelpText('after', '\nExample:\n  tui validate dashboard.yaml theme.yaml')
    .action(validate);
}
