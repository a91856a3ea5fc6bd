import type { SourceResult } from '../runtime/app/one-shot.ts';
import { excerptRows, formatProblem, type Problem } from '../runtime/config/problem.ts';
import { lineText } from '../runtime/screen/line.ts';
import { toLines } from '../runtime/screen/text.ts';
import { EXIT_INVALID } from './exit.ts';

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function printProblems(problems: readonly Problem[]): void {
  const rows = problems.flatMap((problem) => [formatProblem(problem), ...excerptRows(problem)]);
  if (rows.length > 0) process.stderr.write(`${rows.join('\n')}\n`);
}

/** Reports the sources that failed or never ran. A failure sets the exit code. */
export function printSourceFailures(results: readonly SourceResult[]): void {
  for (const { name, status } of results) {
    const reason = toLines(status.reason).map(lineText).join('\n  ');
    if (status.state === 'waiting')
      process.stderr.write(`tui: source "${name}" is waiting for ${reason}\n`);
    if (status.state !== 'failed') continue;
    process.stderr.write(`tui: source "${name}" failed: ${reason}\n`);
    process.exitCode = EXIT_INVALID;
  }
}
