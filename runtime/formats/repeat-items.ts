import { DataError } from './data-error.ts';
import { isRecord } from './record.ts';
import { parseLines } from './text.ts';

const MAX_ITEMS = 1000;
const NAMING_FIELDS = ['id', 'key', 'name'];

/** What `for-each` goes through: a list's items, a map's `{key, value}` pairs or a text's lines. */
export function itemsToRepeat(value: unknown): readonly unknown[] {
  let items: readonly unknown[] = value === null || value === undefined ? [] : [value];
  if (Array.isArray(value)) items = value;
  else if (isRecord(value))
    items = Object.entries(value).map(([key, item]) => ({ key, value: item }));
  else if (typeof value === 'string') items = parseLines(value);
  if (items.length > MAX_ITEMS) {
    throw new DataError(`for-each has ${items.length} items, over the limit of 1,000`);
  }
  return items;
}

/** An item's name. A bare number is a measurement, not a name, so it is identified by position. */
export function itemName(item: unknown): string {
  if (!isRecord(item)) return typeof item === 'string' ? item : '';
  const named = NAMING_FIELDS.map((key) => item[key]).find(
    (value) => value !== undefined && typeof value !== 'object',
  );
  return String(named ?? Object.values(item).find((value) => typeof value === 'string') ?? '');
}

/** A distinct key for each item, by which its panel keeps its state when the list changes. */
export function itemKeys(items: readonly unknown[]): string[] {
  const counts = new Map<string, number>();
  return items.map((item) => {
    const name = itemName(item).slice(0, 200);
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    return `[${JSON.stringify(name)}${count}]`;
  });
}

/** A distinct, readable key for each item: its name, or else itself or its position. */
export function readableKeys(items: readonly unknown[]): string[] {
  const counts = new Map<string, number>();
  return items.map((item, index) => {
    const name = itemName(item) || String(typeof item === 'number' ? item : index);
    let key = name;
    for (let count = counts.get(name) ?? 1; counts.has(key); counts.set(name, count))
      key = `${name} (${++count})`;
    counts.set(key, 1);
    return key;
  });
}
