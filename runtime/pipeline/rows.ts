/** How steps read their input: as rows, and the fields of those. */
import { DataError, quote } from '../formats/data-error.ts';
import { isRecord } from '../formats/record.ts';
import { type Column, columnAt, columnNames, toRow, VALUE_COLUMN } from '../formats/table.ts';

export type Getter = (row: unknown) => unknown;

function describeValue(value: unknown): string {
  if (typeof value === 'string') return `text (${quote(value)}): set parse`;
  if (!isRecord(value)) return `the single value ${String(value)}`;
  const list = Object.keys(value).find((key) => Array.isArray(value[key]));
  return `a map: pick its rows first${list === undefined ? '' : `, as with jq: .${list}`}`;
}

export function quoteCell(cell: unknown): string {
  return quote(typeof cell === 'string' ? cell : JSON.stringify(cell));
}

export function requireRows(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw new DataError(`it needs a list of rows, not ${describeValue(value)}`);
}

/** Runs `change` on a list, or on a single map as a list of one. */
export function onRowsOrMap(
  value: unknown,
  change: (rows: readonly unknown[]) => readonly unknown[],
): unknown {
  return isRecord(value) ? change([value])[0] : change(requireRows(value));
}

export function toList(names: string | readonly string[] | undefined): readonly string[] {
  return typeof names === 'string' ? [names] : (names ?? []);
}

function ownField(value: unknown, key: string): unknown {
  return isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
}

function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null;
}

/** The check for an own field is costly, and needed only for a name that every object inherits. */
function keyGetter(key: string): Getter {
  if (key in Object.prototype) return (value) => ownField(value, key);
  return (value) => (isObject(value) ? value[key] : undefined);
}

/** A fast path for a field one level down, as all of a log's own are. */
function nestedGetter(head: string, tail: string, otherwise: Getter): Getter {
  return (row) => {
    const outer = isObject(row) ? row[head] : undefined;
    const value = isObject(outer) ? outer[tail] : undefined;
    return value === undefined ? otherwise(row) : value;
  };
}

/** Returns a reader of the field at a path. It gives undefined if the field is absent, not null. */
export function getterOf(path: string): Getter {
  const whole = keyGetter(path);
  if (path === VALUE_COLUMN) return (row) => (isRecord(row) ? whole(row) : row);
  const dot = path.indexOf('.');
  if (dot < 0) return whole;
  const [head, tail] = [path.slice(0, dot), path.slice(dot + 1)];
  if (!tail.includes('.') && !(head in Object.prototype || tail in Object.prototype))
    return nestedGetter(head, tail, whole);
  const [outer, inner] = [keyGetter(head), tail.includes('.') ? getterOf(tail) : keyGetter(tail)];
  return (row) => {
    const value = inner(outer(row));
    return value === undefined ? whole(row) : value;
  };
}

/** A column is named by the last part of its path, unless a field has the whole path as its name. */
export function nameOfPath(path: string, rows: readonly unknown[] = []): string {
  return ownField(rows[0], path) === undefined ? path.slice(path.lastIndexOf('.') + 1) : path;
}

/** The column at `path`, with all that its table knows of it, under a new name. */
export function columnFrom(rows: readonly unknown[], path: string, name: string): Column {
  const column = columnAt(rows, path);
  return column?.name === path ? { ...column, name } : { name, decimal: column?.decimal };
}

export function columnsOf(rows: readonly unknown[]): Column[] {
  const isPlain = rows.length > 0 && !isRecord(rows[0]);
  const names = columnNames(isPlain ? rows.slice(0, 1).map(toRow) : rows);
  return names.map((name) => columnFrom(rows, name, name));
}

/** Joins values into one key, in which the number 1 and the text "1" are equal, as they look. */
export function keyOf(row: unknown, getters: readonly Getter[]): string {
  let key: string | undefined;
  for (const get of getters) {
    const value = get(row) ?? null;
    if (getters.length === 1 && typeof value === 'string') return value;
    const part = typeof value === 'object' ? `\x01${JSON.stringify(value)}` : String(value);
    key = key === undefined ? part : `${key}\0${part}`;
  }
  return key ?? '';
}

/** A slice of a string keeps the whole chunk that it was cut from in memory, and a copy does not. */
export function detach<Value>(value: Value): Value {
  return typeof value === 'string' || typeof value === 'object' ? structuredClone(value) : value;
}
