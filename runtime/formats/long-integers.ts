/**
 * A whole number that a double cannot hold, such as a 64-bit id, is held as text: widgets, plugins
 * and recordings then keep every digit. This module remembers which such texts were numbers, so
 * that they are written as numbers again for jq and for servers.
 */
import { field, isRecord } from './record.ts';
import { withRows } from './table.ts';

export const QUOTED_LONG_DIGITS = /"-?\d{16,}"/;

/** At least this many of the latest numbers are remembered by their digits alone. */
const RECENT_COUNT = 20_000;

/** For a list or a map that holds long integers: the keys of those that were numbers. */
const numberKeys = new WeakMap<object, ReadonlySet<string>>();
/** For a long integer that has left its list or map, as into a var. */
let recent = new Set<string>();
let lessRecent = new Set<string>();

function isLongInteger(value: unknown): value is string {
  const isLong = typeof value === 'string' && value.length >= 16 && /^-?[1-9]\d+$/.test(value);
  return isLong && !Number.isSafeInteger(Number(value));
}

function isCollection(value: unknown): value is object {
  return Array.isArray(value) || isRecord(value);
}

export function rememberAsNumber(digits: string): void {
  if (recent.size >= RECENT_COUNT) [recent, lessRecent] = [new Set(), recent];
  recent.add(digits);
}

/** Notes which of the long integers directly within a list or a map are numbers, and which text. */
export function noteIntegerTypes(collection: unknown, isNumber: (key: string) => boolean): void {
  if (!isCollection(collection)) return;
  const entries = Object.entries(collection).filter(([, item]) => isLongInteger(item));
  if (entries.length === 0) return;
  const numbers = entries.filter(([key]) => isNumber(key));
  numberKeys.set(collection, new Set(numbers.map(([key]) => key)));
  for (const [, digits] of numbers) rememberAsNumber(digits);
}

/** Notes the types at every depth, from a copy of the value in which the numbers are doubles. */
export function noteIntegerTypesFrom(rounded: unknown, value: unknown): void {
  if (typeof rounded === 'number' && isLongInteger(value)) rememberAsNumber(value);
  if (!isCollection(value)) return;
  noteIntegerTypes(value, (key) => typeof field(rounded, key) !== 'string');
  for (const [key, item] of Object.entries(value))
    if (isCollection(item)) noteIntegerTypesFrom(field(rounded, key), item);
}

/** Replaces each long integer that was a number. Parts that do not change are not copied. */
export function mapLongNumbers(value: unknown, change: (digits: string) => unknown): unknown {
  if (isLongInteger(value))
    return recent.has(value) || lessRecent.has(value) ? change(value) : value;
  if (!isCollection(value)) return value;
  const keys = numberKeys.get(value);
  const mapItem = (item: unknown, key: string | number): unknown => {
    if (!keys || !isLongInteger(item)) return mapLongNumbers(item, change);
    return keys.has(String(key)) ? change(item) : item;
  };
  if (Array.isArray(value)) {
    const items = value.map(mapItem);
    return items.every((item, index) => item === value[index]) ? value : withRows(value, items);
  }
  const entries = Object.entries(value);
  const mapped = entries.map(([key, item]) => [key, mapItem(item, key)] as const);
  const isSame = mapped.every(([, item], index) => item === entries[index]?.[1]);
  return isSame ? value : Object.fromEntries(mapped);
}

/** Writes JSON in which the long integers that were numbers have no quotes. */
export function stringifyExactly(
  value: unknown,
  stringify: (value: unknown) => string = JSON.stringify,
): string {
  const json = stringify(value);
  if (!QUOTED_LONG_DIGITS.test(json)) return json;
  // Node 20 has no `JSON.rawJSON`, so each number is tagged with text that no data can foresee.
  const tag = crypto.randomUUID();
  const tagged = stringify(mapLongNumbers(value, (digits) => tag + digits));
  return tagged.replace(new RegExp(String.raw`"${tag}(-?\d+)"`, 'g'), '$1');
}
