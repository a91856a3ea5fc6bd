import type { Command } from 'commander';
import { themeFormatOf } from '../runtime/config/theme.ts';
import { exportTheme, THEME_FORMATS, type ThemeFormat } from '../runtime/theme/export.ts';
import { resolveTheme } from '../runtime/theme/resolve.ts';
import { forceFlag, formatFlag } from './flags.ts';
import { openTheme } from './open.ts';
import { writeFile } from './write-file.ts';

interface Flags {
  readonly format?: ThemeFormat;
  readonly output?: string;
  readonly force?: boolean;
}

function run(reference: string, { format, output, force }: Flags): void {
  const text = exportTheme(resolveTheme(openTheme(reference)), format ?? themeFormatOf(output));
  if (output === undefined) process.stdout.write(text);
  else writeFile(output, text, force);
}

export function addExportTheme(program: Command): void {
  program
    .command('export-theme')
    .description('write a complete theme, which loads back identically')
    .argument('[THEME|FILE]', 'the theme', 'default')
    .addOption(formatFlag(THEME_FORMATS, "by default, what the file's extension says, or yaml"))
    .option('-o, --output <FILE>', 'write to this file, not to stdout')
    .addOption(forceFlag())
    .addHelpText('after', '\nExample:\n  tui export-theme dark -o mine.yaml')
    .action(run);
}
