/** Types the columns of tables, each when it is first needed, and once. */
import { fieldAt, isRecord } from '../record.ts';
import { columnAt, VALUE_COLUMN, withRows } from '../table.ts';
import { pickExamples, typeValues, type ValueType } from './value-type.ts';

type Rows = readonly unknown[];

const inferred = new WeakMap<Rows, Map<string, ValueType>>();
/** For a part of a table: the whole, whose types it has. */
const wholes = new WeakMap<Rows, Rows>();

/** The type of the field at `path`: as its table declares it, or else as its cells show. */
export function columnType(part: Rows, path = VALUE_COLUMN): ValueType {
  const { type, unit, decimal } = columnAt(part, path) ?? {};
  if (type) return { type, unit, decimal };
  const rows = wholes.get(part) ?? part;
  const types = inferred.get(rows) ?? new Map<string, ValueType>();
  inferred.set(rows, types);
  const cellAt = (index: number): unknown => {
    const row = rows[index];
    return path === VALUE_COLUMN && !isRecord(row) ? row : fieldAt(row, path);
  };
  const found =
    types.get(path) ?? typeValues(pickExamples(rows.length, cellAt), { name: path, decimal });
  types.set(path, found);
  return found;
}

/** Gives `rows`, a new array of some of the rows of `whole`, its columns and their types. */
export function partOf<Row>(whole: unknown, rows: Row[]): Row[] {
  if (Array.isArray(whole)) wholes.set(rows, wholes.get(whole) ?? whole);
  return withRows(whole, rows);
}
