import { Command } from 'commander';
import { addCompletion } from './commands/completion.ts';
import { addData } from './commands/data.ts';
import { addDoctor } from './commands/doctor.ts';
import { addEditTheme } from './commands/edit-theme.ts';
import { addExportTheme } from './commands/export-theme.ts';
import { addImport } from './commands/import.ts';
import { addInit } from './commands/init.ts';
import { addList } from './commands/list.ts';
import { addReplay } from './commands/replay.ts';
import { addRun } from './commands/run.ts';
import { addSchema } from './commands/schema.ts';
import { addSnapshot } from './commands/snapshot.ts';
import { addValidate } from './commands/validate.ts';
import { addWatch } from './commands/watch.ts';

/** The commands, in the order that `--help` lists them. */
const COMMANDS = [
  addRun,
  addWatch,
  addValidate,
  addSnapshot,
  addData,
  addInit,
  addList,
  addExportTheme,
  addEditTheme,
  addSchema,
  addImport,
  addReplay,
  addDoctor,
  addCompletion,
];

export function createProgram(): Command {
  const program = new Command('tui')
    .description('Turns one YAML or JSON file into a live terminal dashboard.')
    .version(process.env.TUI_VERSION ?? '')
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'tui:')) })
    .addHelpText('after', '\nExamples:\n  tui run system\n  tui watch -- df -h')
    .enablePositionalOptions()
    .exitOverride();
  for (const add of COMMANDS) add(program);
  return program;
}
