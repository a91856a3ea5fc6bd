import { DataError, messageOf } from '../../formats/data-error.ts';
import type { DataRecord } from '../../formats/record.ts';
import { type Column, createTable, toRow } from '../../formats/table.ts';
import { FieldCheck } from '../field-check.ts';
import { columnsOf, getterOf, keyOf, nameOfPath, requireRows, toList } from '../rows.ts';
import type { OptionsOf, StepContext, StepKind } from '../step.ts';

type Options = OptionsOf<'join'>;

/** Rows that match many others multiply, and a mistake in `on` must not use up the memory. */
const MAX_JOINED_ROWS = 1_000_000;

interface Index {
  readonly rows: readonly unknown[];
  readonly byKey: ReadonlyMap<string, readonly unknown[]>;
}

/** A row with a null in any of the fields matches nothing, as in SQL. */
function keyReader(on: readonly string[]): (row: unknown) => string | undefined {
  const getters = on.map(getterOf);
  return (row) =>
    getters.some((get) => (get(row) ?? null) === null) ? undefined : keyOf(row, getters);
}

function buildIndex(other: unknown, on: readonly string[], context: StepContext): Index {
  try {
    const rows = requireRows(other ?? []);
    const check = new FieldCheck(on, []);
    check.see(rows);
    check.report(context);
    const keyFor = keyReader(on);
    const byKey = new Map<string, unknown[]>();
    for (const row of rows) {
      const key = keyFor(row);
      if (key !== undefined && !byKey.get(key)?.push(row)) byKey.set(key, [row]);
    }
    return { rows, byKey };
  } catch (error) {
    throw new DataError(`with: ${messageOf(error)}`);
  }
}

/** The other side's columns but for `on`. One whose name is taken gets `_2` after it. */
function addedColumns(own: readonly Column[], { rows }: Index, on: readonly string[]) {
  const taken = new Set(own.map(({ name }) => name));
  const added = columnsOf(rows).filter(({ name }) => !on.includes(name));
  return added.map((column) => {
    let { name } = column;
    for (let count = 2; taken.has(name); count++) name = `${column.name}_${count}`;
    taken.add(name);
    return { from: column.name, column: { ...column, name } };
  });
}

function createJoin(): (value: unknown, options: Options, context: StepContext) => unknown[] {
  let indexed: { readonly other: unknown; readonly index: Index } | undefined;
  return (value, options, context) => {
    const rows = requireRows(value);
    const on = toList(options.on);
    if (!indexed || indexed.other !== options.with)
      indexed = { other: options.with, index: buildIndex(options.with, on, context) };
    const { index } = indexed;
    const own = columnsOf(rows);
    const added = addedColumns(own, index, on);
    const joined: DataRecord[] = [];
    const matched = new Set<unknown>();
    const addRow = (left: DataRecord, right: unknown): void => {
      const fields = added.map(({ from, column }) => [column.name, toRow(right)[from] ?? null]);
      if (joined.push({ ...left, ...Object.fromEntries(fields) }) > MAX_JOINED_ROWS)
        throw new DataError('the result has over a million rows: check on');
    };
    const keyFor = keyReader(on);
    for (const row of rows) {
      const key = keyFor(row);
      const matches = key === undefined ? undefined : index.byKey.get(key);
      for (const match of matches ?? (options.kind === 'inner' ? [] : [null])) {
        addRow(toRow(row), match);
        matched.add(match);
      }
    }
    const unmatched = options.kind === 'outer' ? index.rows.filter((row) => !matched.has(row)) : [];
    const keyColumns = on.map((path) => [nameOfPath(path, rows), getterOf(path)] as const);
    const blank = Object.fromEntries(own.map(({ name }) => [name, null]));
    for (const row of unmatched) {
      const keys = keyColumns.map(([name, get]) => [name, get(row) ?? null]);
      addRow({ ...blank, ...Object.fromEntries(keys) }, row);
    }
    const missingKeys = keyColumns.filter(([name]) => unmatched.length > 0 && !(name in blank));
    const columns = [...missingKeys.map(([name]) => ({ name })), ...own];
    return createTable(joined, [...columns, ...added.map(({ column }) => column)]);
  };
}

export const join: StepKind<Options> = {
  forSamples: createJoin,
  // Which of the other rows have no match is known only at the end.
  forRecords: ({ kind }) => (kind === 'outer' ? undefined : createJoin()),
  fields: ({ on }) => ({ keys: toList(on) }),
};
