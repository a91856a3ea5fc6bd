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

/**
 * Reports the sources that failed, never ran or have a warning. A failure sets the exit code. What a
 * source only has from another is left out, if that one is reported too.
 */
export function printSourceFailures(results: readonly SourceResult[]): void {
  const byName = new Map(results.map(({ name, status }) => [name, status]));
  for (const { name, status, reads } of results) {
    const { state, reason, warning } = status;
    const inputs = reads.flatMap((key) => {
      const input = byName.get(key);
      return input ? [{ ...input, key }] : [];
    });
    if (warning && !inputs.some((input) => input.warning === warning))
      process.stderr.write(`tui: source "${name}": warning: ${plain(warning)}\n`);
    if (
      state === 'waiting' &&
      !inputs.some((input) => input.state === state && input.key === reason)
    )
      process.stderr.write(`tui: source "${name}" is waiting for ${plain(reason)}\n`);
    if (state !== 'failed') continue;
    if (!inputs.some((input) => `${input.key}: ${input.reason}` === reason))
      process.stderr.write(`tui: source "${name}" failed: ${plain(reason)}\n`);
    process.exitCode = EXIT_INVALID;
  }
}

export function printPanelProblems(problems: Snapshot['problems']): void {
  for (const { panel, message } of problems)
    process.stderr.write(`tui: panel "${plain(panel)}": ${plain(message)}\n`);
}
