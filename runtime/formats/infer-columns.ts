/** Works out the columns of lists that an opaque program, such as jq or a plugin, made from tables. */
import { columnDecimal, type Decimal } from './number.ts';
import { type DataRecord, field, isRecord } from './record.ts';
import {
  type Column,
  columnNames,
  createTable,
  decimalAt,
  isTable,
  toRow,
  VALUE_COLUMN,
} from './table.ts';
import { findTables, forEachList, isIndexKey, type TableLocation } from './table-json.ts';

/** Digits whose value depends on the decimal mark, such as `1.200`. */
const AMBIGUOUS_DIGITS = /(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,])/;

/** The ambiguous digits in a program's input, by the decimal mark of the column that held them. */
type DigitsByMark = Map<Decimal | undefined, Set<string>>;

/** Returns the true order of a row's keys, if it is known. */
export type KeyOrder = (keys: readonly string[]) => readonly string[] | undefined;

function collectDigits(value: unknown, found: DigitsByMark, mark?: Decimal): DigitsByMark {
  if (typeof value === 'string') {
    const digits = AMBIGUOUS_DIGITS.exec(value)?.[0];
    if (digits) found.set(mark, (found.get(mark) ?? new Set<string>()).add(digits));
  } else if (isTable(value)) {
    const rows = value.map(toRow);
    for (const { name } of value.columns) {
      const decimal = decimalAt(value, name) ?? mark;
      for (const row of rows) collectDigits(field(row, name), found, decimal);
    }
  } else if (Array.isArray(value) || isRecord(value)) {
    for (const member of Object.values(value)) collectDigits(member, found, mark);
  }
  return found;
}

/**
 * A column takes a decimal mark only if every ambiguous number in it was in a column with that
 * mark. So a column keeps its mark when it is filtered, moved or renamed, and not when it is computed.
 */
function inferColumn(name: string, rows: readonly DataRecord[], input: DigitsByMark): Column {
  const cells = rows.map((row) => field(row, name));
  const digits = [...(collectDigits(cells, new Map()).get(undefined) ?? [])];
  if (digits.length === 0) return { name };
  const marks = [...input.keys()].filter((mark) =>
    digits.every((each) => input.get(mark)?.has(each)),
  );
  // Where two inputs hold the same digits, the other cells of these rows tell which they came from.
  const decimal = marks.length > 1 ? columnDecimal(rows.flatMap(Object.values)) : marks[0];
  return decimal && marks.includes(decimal) ? { name, decimal } : { name };
}

/** A column whose table declares its type, with the cells that it holds. */
interface DeclaredColumn {
  readonly column: Column;
  readonly cells: ReadonlySet<unknown>;
}

function declaredColumns(input: unknown, tables: readonly TableLocation[]): DeclaredColumn[] {
  return tables.flatMap(({ path, columns }) => {
    const rows = path.reduce<unknown>(field, input);
    if (!Array.isArray(rows)) return [];
    return columns
      .filter(({ type }) => type)
      .map((column) => ({
        column,
        cells: new Set(rows.map((row) => field(toRow(row), column.name))),
      }));
  });
}

/**
 * A column keeps a declared type and unit if all its cells were in that column, and it has the same
 * name or no name. Under another name, it may have been computed in another unit.
 */
function keepDeclared(
  column: Column,
  rows: readonly DataRecord[],
  input: readonly DeclaredColumn[],
): Column {
  const { name } = column;
  const [source, other] = input.filter(
    ({ column: { name: declared }, cells }) =>
      (name === declared || name === VALUE_COLUMN) &&
      rows.every((row) => cells.has(field(row, name))),
  );
  return source && !other ? { ...source.column, ...column } : column;
}

function orderedNames(rows: readonly DataRecord[], keyOrder: KeyOrder): readonly string[] {
  return [...new Set([...(keyOrder(Object.keys(rows[0] ?? {})) ?? []), ...columnNames(rows)])];
}

/** The order of the first of these tables that has all of a row's keys. */
function orderInTables(tables: readonly TableLocation[]): KeyOrder {
  return (keys) =>
    tables
      .map(({ columns }) => columns.map(({ name }) => name).filter((name) => keys.includes(name)))
      .find((names) => names.length === keys.length);
}

export interface InferOptions {
  /** The tables within the input, for a caller that has found them already. */
  readonly tables?: readonly TableLocation[];
  /** By default, keys are taken to be in the order that they had in the input. */
  readonly keyOrder?: KeyOrder;
}

/**
 * Turns lists within `output`, which the caller must own, into tables. A list stays plain if its
 * rows say all that is known.
 */
export function inferColumns(
  input: unknown,
  output: unknown,
  { tables = findTables(input), keyOrder }: InferOptions = {},
): void {
  if (tables.length === 0 && !keyOrder) return;
  const hasMarks = tables.some(({ columns }) => columns.some(({ decimal }) => decimal));
  const digits = hasMarks ? collectDigits(input, new Map()) : undefined;
  const declared = declaredColumns(input, tables);
  const order = keyOrder ?? orderInTables(tables);
  forEachList(output, (list) => {
    const [first] = list;
    const needsOrder = isRecord(first) && Object.keys(first).some(isIndexKey);
    if (!needsOrder && !digits && declared.length === 0) return;
    const rows = list.map(toRow);
    const names = needsOrder ? orderedNames(rows, order) : columnNames(rows);
    const columns = names.map((name) =>
      keepDeclared(digits ? inferColumn(name, rows, digits) : { name }, rows, declared),
    );
    if (needsOrder || columns.some(({ decimal, type }) => decimal ?? type))
      createTable(list, columns);
  });
}
