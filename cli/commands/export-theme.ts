import type { Command } from 'commander';
import { themeFormatOf } from '../../runtime/config/theme.ts';
import { exportTheme, THEME_FORMATS, type ThemeFormat } from '../../runtime/theme/export.ts';
import { resolveTheme } from '../../runtime/theme/resolve.ts';
import { formatFlag } from '../flags.ts';
import { openTheme } from '../open-dashboard.ts';
import { forceFlag, type OutputFlags, writeOutput } from '../write-output.ts';

interface Flags extends OutputFlags {
  readonly format?: ThemeFormat;
}

function writeTheme(reference: string, flags: Flags): void {
  const format = flags.format ?? themeFormatOf(flags.output);
  writeOutput(exportTheme(resolveTheme(openTheme(reference)), format), flags);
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
    .action(writeTheme);
}
