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

export async function main(): Promise<void> {
  trapEndings();
  sendConsoleTo((text) => process.stderr.write(`${text}\n`));
  try {
    await runCommand(process.argv.slice(2));
    await exit(Number(process.exitCode ?? EXIT_FINE));
  } catch (error) {
    if (error instanceof CommanderError) return exit(error.exitCode === 0 ? EXIT_FINE : EXIT_USAGE);
    if (!(error instanceof Refusal)) throw error;
    await exit(error.code, error.message || undefined);
  }
}
