/** Finds the runs in long-form rows, such as `{run, step, loss}` for two runs of the same steps. */
import { MAX_SERIES } from '../../../formats/history.ts';
import { textOf } from '../../../formats/number.ts';
import { fieldAt } from '../../../formats/record.ts';
import { columnNames } from '../../../formats/table.ts';
import { isNumeric } from './command-output.ts';

/** The indexes of the rows of each run, by its name. */
type Runs = Map<string, number[]>;

/** Undefined unless each value of the field has several rows, and no x twice. */
function runsBy(rows: readonly unknown[], name: string, xs: readonly unknown[]): Runs | undefined {
  const runs: Runs = new Map();
  for (const [index, row] of rows.entries()) {
    const run = textOf(fieldAt(row, name));
    if (run === undefined || runs.size > MAX_SERIES) return undefined;
    const indexes = runs.get(run);
    if (indexes) indexes.push(index);
    else if (isNumeric(run)) return undefined;
    else runs.set(run, [index]);
  }
  const hasNoRepeat = (indexes: readonly number[]): boolean =>
    new Set(indexes.map((index) => xs[index])).size === indexes.length;
  return runs.size * 2 <= rows.length && [...runs.values()].every(hasNoRepeat) ? runs : undefined;
}

/** The runs, if the rows plainly repeat their x for each value of a text field. */
export function findRuns(
  rows: readonly unknown[],
  x: string,
  y: readonly string[],
): Runs | undefined {
  const names = columnNames(rows).filter(
    (name) => name !== x && !y.includes(name) && textOf(fieldAt(rows[0], name)) !== undefined,
  );
  if (names.length === 0) return undefined;
  const xs = rows.map((row) => textOf(fieldAt(row, x)) ?? fieldAt(row, x));
  // A few repeats are chance, as when two events fall in the same second.
  if (new Set(xs).size > 0.8 * rows.length) return undefined;
  for (const name of names) {
    const runs = runsBy(rows, name, xs);
    if (runs) return runs;
  }
  return undefined;
}
