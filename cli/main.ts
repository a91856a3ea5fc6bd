import { CommanderError } from 'commander';
import { CommandError, EXIT_SUCCESS, EXIT_USAGE, exit, installExitHandlers } from './exit.ts';
import { hasDefaultDashboard } from './open-dashboard.ts';
import { createProgram } from './program.ts';
import { redirectConsole } from './redirect-console.ts';
import { rejectBareDashboard, WELCOME } from './welcome.ts';

async function runCommand(args: string[]): Promise<void> {
  const [first] = args;
  if (first !== undefined) {
    rejectBareDashboard(first);
    await createProgram().parseAsync(args, { from: 'user' });
  } else if (hasDefaultDashboard()) await runCommand(['run']);
  else process.stdout.write(WELCOME);
}

/** Runs a command line without exiting. Returns the exit code, and any message to end with. */
export async function execute(args: string[]): Promise<{ code: number; message?: string }> {
  try {
    await runCommand(args);
    return { code: Number(process.exitCode ?? EXIT_SUCCESS) };
  } catch (error) {
    if (error instanceof CommanderError)
      return { code: error.exitCode === 0 ? EXIT_SUCCESS : EXIT_USAGE };
    if (!(error instanceof CommandError)) throw error;
    return { code: error.code, message: error.message || undefined };
  }
}

export async function main(): Promise<void> {
  installExitHandlers();
  redirectConsole((text) => process.stderr.write(`${text}\n`));
  const { code, message } = await execute(process.argv.slice(2));
  await exit(code, message);
}
