import { DataError } from '../../formats/data-error.ts';
import { isRecord } from '../../formats/record.ts';
import { createTable } from '../../formats/table.ts';
import { columnFrom, getterOf, nameOfPath, onRowsOrMap } from '../rows.ts';
import type { OptionsOf, StepKind } from '../step.ts';

type Options = OptionsOf<'select'>;

function namedPaths(
  options: Options,
  rows: readonly unknown[] = [],
): [name: string, path: string][] {
  if (isRecord(options)) return Object.entries(options).map(([name, path]) => [name, String(path)]);
  return [options].flat().map((path) => [nameOfPath(String(path), rows), String(path)]);
}

function pick(rows: readonly unknown[], options: Options): unknown[] {
  const paths = namedPaths(options, rows);
  const twice = paths.find(([name], index) => paths.findIndex(([other]) => other === name) < index);
  if (twice)
    throw new DataError(`two fields are called "${twice[0]}": name them, as in {NEW: old}`);
  const getters = paths.map(([name, path]) => [name, getterOf(path)] as const);
  return createTable(
    rows.map((row) => Object.fromEntries(getters.map(([name, get]) => [name, get(row) ?? null]))),
    paths.map(([name, path]) => columnFrom(rows, path, name)),
  );
}

export const select: StepKind<Options> = {
  forSamples: () => (value, options) => onRowsOrMap(value, (rows) => pick(rows, options)),
  forRecords: () => pick,
  fields: (options) => ({ others: namedPaths(options).map(([, path]) => path) }),
};
