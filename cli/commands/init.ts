import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import { builtInNames, builtInPath, schemaPath } from '../../runtime/config/built-in.ts';
import { describeUnknown } from '../../runtime/expressions/suggestions.ts';
import { CommandError, EXIT_USAGE } from '../exit.ts';
import { DEFAULT_FILE } from '../open-dashboard.ts';
import { forceFlag, writeOutput } from '../write-output.ts';

function init(layout: string, { output, force }: { output: string; force?: boolean }): void {
  const path = builtInPath('layouts', layout);
  if (path === undefined) {
    const advice = /[./]/.test(layout) ? `to name the new file, write -o ${layout}` : undefined;
    throw new CommandError(
      EXIT_USAGE,
      advice ?? describeUnknown('layout', layout, builtInNames('layouts')),
    );
  }
  const schemaComment = `# yaml-language-server: $schema=${pathToFileURL(schemaPath('dashboard'))}\n`;
  writeOutput(schemaComment + readFileSync(path, 'utf8'), { output, force });
  const command = output === DEFAULT_FILE ? 'tui run' : `tui run ${output}`;
  process.stdout.write(
    `Wrote ${output}. Start it with "${command}", then edit it: each save shows at once.\n`,
  );
}

export function addInit(program: Command): void {
  program
    .command('init')
    .description('write a dashboard to start from')
    .argument('[LAYOUT]', 'the built-in layout to copy', 'starter')
    .option('-o, --output <FILE>', 'the file to write', DEFAULT_FILE)
    .addOption(forceFlag())
    .addHelpText('after', '\nExample:\n  tui init system -o machine.yaml')
    .action(init);
}
