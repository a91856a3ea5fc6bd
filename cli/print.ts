import type { Snapshot, SourceResult } from '../runtime/app/one-shot.ts';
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

/** Drops escape sequences, and indents the lines after the first. */
const plain = (message: string | undefined): string => toLines(message).map(lineText).join('\n  ');

/** Reports the sources that failed, never ran or have a warning. A failure sets the exit code. */
export function printSourceFailures(results: readonly SourceResult[]): void {
  for (const { name, status } of results) {
    const { state, reason, warning } = status;
    if (warning) process.stderr.write(`tui: source "${name}": warning: ${plain(warning)}\n`);
    if (state === 'waiting')
      process.stderr.write(`tui: source "${name}" is waiting for ${plain(reason)}\n`);
    if (state !== 'failed') continue;
    process.stderr.write(`tui: source "${name}" failed: ${plain(reason)}\n`);
    process.exitCode = EXIT_INVALID;
  }
}

export function printPanelProblems(problems: Snapshot['problems']): void {
  for (const { panel, message } of problems)
    process.stderr.write(`tui: panel "${plain(panel)}": ${plain(message)}\n`);
}
