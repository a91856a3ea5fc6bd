import { Command } from 'commander';
import { addCompletion } from './completion.ts';
import { addData } from './data.ts';
import { addDoctor } from './doctor.ts';
import { addEditTheme } from './edit-theme.ts';
import { addExportTheme } from './export-theme.ts';
import { addImport } from './import.ts';
import { addInit } from './init.ts';
import { addList } from './list.ts';
import { addReplay } from './replay.ts';
import { addRun } from './run.ts';
import { addSchema } from './schema.ts';
import { addSnapshot } from './snapshot.ts';
import { addValidate } from './validate.ts';
import { addWatch } from './watch.ts';

/** In the order of `--help`. */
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
