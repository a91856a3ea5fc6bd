import { Command, CommanderError } from 'commander';
import { sendConsoleTo } from './console.ts';
import { addData } from './data.ts';
import { addDoctor } from './doctor.ts';
import { addEditTheme } from './edit-theme.ts';
import { EXIT_FINE, EXIT_USAGE, exit, Refusal, trapEndings } from './exit.ts';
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
import { hasDashboard, refuseBareDashboard, WELCOME } from './welcome.ts';

export async function main(): Promise<void> {
  trapEndings();
  sendConsoleTo((text) => process.stderr.write(`${text}\n`));

  const program = new Command('tui')
    .description('Turns one YAML or JSON file into a live terminal dashboard.')
    .version(process.env.TUI_VERSION ?? '')
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'tui:')) })
    .enablePositionalOptions()
    .exitOverride();

  for (const add of [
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
  ]) {
    add(program);
  }

  try {
    const args = process.argv.slice(2);
    const [first] = args;
    if (first !== undefined) refuseBareDashboard(first);
    if (first === undefined && !hasDashboard()) process.stdout.write(WELCOME);
    else await program.parseAsync(first === undefined ? ['run'] : args, { from: 'user' });
    await exit(Number(process.exitCode ?? EXIT_FINE));
  } catch (error) {
    if (error instanceof CommanderError) await exit(error.exitCode === 0 ? EXIT_FINE : EXIT_USAGE);
    if (!(error instanceof Refusal)) throw error;
    if (error.message !== '') process.stderr.write(`tui: ${error.message}\n`);
    await exit(error.code);
  }
}
