import { CommanderError } from 'commander';
import { sendConsoleTo } from './console.ts';
import { EXIT_FINE, EXIT_USAGE, exit, Refusal, trapEndings } from './exit.ts';
import { hasDashboard } from './open.ts';
import { createProgram } from './program.ts';
import { refuseBareDashboard, WELCOME } from './welcome.ts';

async function runCommand(args: string[]): Promise<void> {
  const [first] = args;
  if (first !== undefined) {
    refuseBareDashboard(first);
    await createProgram().parseAsync(args, { from: 'user' });
  } else if (hasDashboard()) await runCommand(['run']);
  else process.stdout.write(WELCOME);
}

/** Runs a command line without exiting. Returns the exit code, and any message to end with. */
export async function execute(args: string[]): Promise<{ code: number; message?: string }> {
  try {
    await runCommand(args);
    return { code: Number(process.exitCode ?? EXIT_FINE) };
  } catch (error) {
    if (error instanceof CommanderError)
      return { code: error.exitCode === 0 ? EXIT_FINE : EXIT_USAGE };
    if (!(error instanceof Refusal)) throw error;
    return { code: error.code, message: error.message || undefined };
  }
}

export async function main(): Promise<void> {
  trapEndings();
  sendConsoleTo((text) => process.stderr.write(`${text}\n`));
  const { code, message } = await execute(process.argv.slice(2));
  await exit(code, message);
}
