/** Identifies a row from one sample to the next, by `row-key` or by fields that it guesses. */
import { type DataRecord, fieldAt, isRecord } from '../../../formats/record.ts';
import { shortText } from '../../../formats/short-text.ts';
import { columnNames, withRows } from '../../../formats/table.ts';
import { isNumeric } from './command-output.ts';

const ROWS_TO_GUESS_FROM = 50;
/** Names of fields that identify a row, the most reliable first. */
const KEY_NAME_PATTERNS = [
  /^(?:id|uuid|pid|_?key|hash|sha)$/i,
  /[ _-]id$|[a-z]Id$|\bID$/,
  /^names?$/i,
];

/**
 * Guesses a field that is unique among the rows; failing that, all text fields, since numbers tend
 * to change.
 */
function guessKeys(rows: readonly DataRecord[]): readonly string[] {
  const names = columnNames(rows);
  const isUnique = (name: string): boolean =>
    new Set(rows.map((row) => shortText(fieldAt(row, name)))).size === rows.length;
  for (const pattern of KEY_NAME_PATTERNS) {
    const named = names.find((name) => pattern.test(name) && isUnique(name));
    if (named !== undefined) return [named];
  }
  const texts = names.filter((name) => {
    const value = fieldAt(rows[0], name);
    return value !== null && typeof value !== 'boolean' && !isNumeric(value);
  });
  const unique = [...texts, ...names.slice(0, 1)].find(isUnique);
  return unique === undefined ? texts : [unique];
}

function isEqual(a: unknown, b: unknown): boolean {
  return (
    a === b || (typeof a === 'object' && typeof b === 'object' && shortText(a) === shortText(b))
  );
}

function keysFor(items: readonly unknown[], rowKey: string | undefined): readonly string[] {
  if (rowKey !== undefined) return [rowKey];
  return guessKeys(withRows(items, items.slice(0, ROWS_TO_GUESS_FROM).filter(isRecord)));
}

/** Whether the guessed key has a name such as `id`, which says that it does not change. */
export function hasNamedKey(items: readonly unknown[]): boolean {
  const [key = '', ...more] = keysFor(items, undefined);
  return more.length === 0 && KEY_NAME_PATTERNS.some((pattern) => pattern.test(key));
}

/** The identity of one of `items`: a row's key fields, or the whole of any other item. */
export function identify(
  item: unknown,
  items: readonly unknown[],
  rowKey: string | undefined,
): unknown {
  if (!isRecord(item)) return item;
  return Object.fromEntries(keysFor(items, rowKey).map((key) => [key, fieldAt(item, key)]));
}

/**
 * Whether an identity from `identify`, which may since have been through JSON, is that of this
 * item.
 */
export function isIdentifiedBy(identity: unknown, item: unknown): boolean {
  const isAlike = (a: unknown, b: unknown): boolean => shortText(a) === shortText(b);
  return isRecord(identity)
    ? Object.entries(identity).every(([key, value]) => isAlike(fieldAt(item, key), value))
    : isAlike(item, identity);
}

/** Returns a function that gives a row's identity as a string, for use as a map key. */
export function rowIdentifier(
  rows: readonly DataRecord[],
  rowKey: string | undefined,
): (row: unknown) => string {
  const keys = keysFor(rows, rowKey);
  return (row) => JSON.stringify(keys.map((key) => shortText(fieldAt(row, key))));
}

/** An id for each item. Items that are alike in `keys` are told apart by their order. */
function idsBy(keys: readonly string[], items: readonly unknown[]): string[] {
  const counts = new Map<string, number>();
  return items.map((item) => {
    const parts = keys.length > 0 ? keys.map((key) => fieldAt(item, key)) : [item];
    const text = JSON.stringify(parts.map(shortText));
    const count = counts.get(text) ?? 0;
    counts.set(text, count + 1);
    return `${count}${text}`;
  });
}

/** A different id for each of the first `max` items, which it keeps from sample to sample. */
export function rowIds(
  items: readonly unknown[],
  rowKey: string | undefined,
  max: number,
): string[] {
  // A row that is a list is known by its first cell.
  const keys = rowKey === undefined && Array.isArray(items[0]) ? ['0'] : keysFor(items, rowKey);
  return idsBy(keys, items.slice(0, max));
}

/** The indexes in `items` of the rows that were at `indexes` in `earlier`. */
export function matchIndexes(
  earlier: readonly unknown[],
  indexes: ReadonlySet<number>,
  items: readonly unknown[],
  rowKey: string | undefined,
): Set<number> {
  // A field that tells the rows of one sample apart may not do so in the other.
  const keys = [...new Set([...keysFor(earlier, rowKey), ...keysFor(items, rowKey)])];
  const wanted = new Set(idsBy(keys, earlier).filter((_, index) => indexes.has(index)));
  return new Set(idsBy(keys, items).flatMap((id, index) => (wanted.has(id) ? index : [])));
}

/** Returns a predicate for the one of `items` that matches `earlier`, an item of a previous sample. */
export function matchesItem(
  earlier: unknown,
  items: readonly unknown[],
  rowKey: string | undefined,
): (item: unknown) => boolean {
  if (rowKey === undefined && !isRecord(earlier)) return (item) => isEqual(item, earlier);
  const keys = keysFor(items, rowKey);
  const values = keys.map((key) => fieldAt(earlier, key));
  return (item) => keys.every((key, index) => isEqual(fieldAt(item, key), values[index]));
}
