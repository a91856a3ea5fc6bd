import type { Command } from 'commander';
import { parseDocument } from '../../runtime/config/document.ts';
import { createLoadContext, readSourceFile } from '../../runtime/config/files.ts';
import { isSampler } from '../../runtime/config/sampler/recognise.ts';
import { CommandError, EXIT_INVALID } from '../exit.ts';
import { formatDashboardYaml } from '../format-yaml.ts';
import { printProblems } from '../print.ts';
import { forceFlag, type OutputFlags, writeOutput } from '../write-output.ts';

async function importConfig(name: string, flags: OutputFlags): Promise<void> {
  const loading = createLoadContext();
  const { problems } = loading;
  const file = readSourceFile(name, loading);
  const document = file && parseDocument(file, 'dashboard', problems);
  if (document && !isSampler(document)) {
    problems.error(
      document.place,
      'this is not a sampler config: it has no runcharts, gauges or other list of components',
    );
  }
  const { readSampler } = await import('../../runtime/config/sampler/read.ts');
  const translated =
    document && !problems.hasErrors ? readSampler(document, [], problems) : undefined;
  printProblems(problems.list());
  if (!translated) throw new CommandError(EXIT_INVALID);
  writeOutput(formatDashboardYaml(translated.plain), flags);
}

export function addImport(program: Command): void {
  program
    .command('import')
    .description('print a sampler config as a dashboard')
    .argument('<FILE>', 'a sampler config')
    .option('-o, --output <FILE>', 'write to this file, not to stdout')
    .addOption(forceFlag())
    .addHelpText('after', '\nExample:\n  tui import sampler.yml -o dashboard.yaml')
    .action(importConfig);
}
