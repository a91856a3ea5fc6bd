/** A query's conditions on fields: `status=404`, `path=/api/*`, `ms>250` and `level>=warning`. */

import { DataError } from '../../formats/data-error.ts';
import { escapePattern } from '../../formats/mask.ts';
import { fieldAt } from '../../formats/record.ts';
import { shortText } from '../../formats/short-text.ts';
import { compareValues } from '../../formats/values/compare.ts';
import { readQuantity } from '../../formats/values/quantity.ts';
import type { Entry } from './entry.ts';
import { findLevel, type Levels, levelOf } from './levels.ts';

export type Predicate = (entry: Entry) => boolean;

/** The names that a query can use, apart from a record's own fields. */
export interface Vocabulary {
  readonly levels: Levels;
  /** The labels of the merged logs. */
  readonly labels: readonly string[];
}

const OPERATORS: Readonly<Record<string, (difference: number) => boolean>> = {
  '>': (difference) => difference > 0,
  '>=': (difference) => difference >= 0,
  '<': (difference) => difference < 0,
  '<=': (difference) => difference <= 0,
};

function readerOf(name: string, { levels, labels }: Vocabulary): (entry: Entry) => unknown {
  if (name === 'level') return (entry) => levelOf(levels, entry).name || null;
  if (name === 'scope' || name === 'message' || name === 'time')
    return (entry) => entry.record[name];
  if (name === 'series' && labels.length > 1) return (entry) => labels[entry.series];
  // A plain line has its `key=value` pairs in its message.
  const pair = new RegExp(
    String.raw`(?<![\w.-])${escapePattern(name)}=(?:"([^"]*)"|([^\s,;&)]*))`,
    'i',
  );
  return (entry) => {
    const own = fieldAt(entry.record.fields, name);
    const written = own === null ? pair.exec(entry.text) : null;
    return own ?? written?.[1] ?? written?.[2] ?? null;
  };
}

/** Whether text is these parts in order, with anything between them. */
function matchesWildcard(text: string, parts: readonly string[]): boolean {
  const [first = '', last = ''] = [parts[0], parts.at(-1)];
  if (parts.length === 1) return text === first;
  let at = text.startsWith(first) ? first.length : -1;
  for (const part of parts.slice(1, -1)) {
    const found = at < 0 ? -1 : text.indexOf(part, at);
    at = found < 0 ? -1 : found + part.length;
  }
  return at >= 0 && text.endsWith(last) && text.length - last.length >= at;
}

/** `parts` is the value, split at each wildcard. */
export function equals(name: string, parts: readonly string[], vocabulary: Vocabulary): Predicate {
  const read = readerOf(name, vocabulary);
  const level = name === 'level' ? findLevel(vocabulary.levels, parts.join('')) : undefined;
  const wanted = level ? [level.name] : parts.map((part) => part.toLowerCase());
  return (entry) => {
    const value = read(entry);
    return value !== null && matchesWildcard(shortText(value).toLowerCase(), wanted);
  };
}

export function compares(
  name: string,
  operator: string,
  value: string,
  vocabulary: Vocabulary,
): Predicate {
  const { levels } = vocabulary;
  const holds = OPERATORS[operator] ?? (() => false);
  if (name === 'level') {
    const bound = findLevel(levels, value)?.priority ?? Number.NaN;
    return (entry) => holds(levelOf(levels, entry).priority - bound);
  }
  const read = readerOf(name, vocabulary);
  const quantity = readQuantity(value, '.');
  // A bare number is in the field's own unit, whichever that is.
  const bound = quantity && quantity.unit === undefined ? quantity.amount : value;
  return (entry) => holds(difference(read(entry), bound));
}

/** NaN if the two have no order, as an amount has none with a word or with another kind of amount. */
function difference(value: unknown, bound: string | number): number {
  const hasDigit = (each: unknown): boolean => /\d/.test(String(each));
  if (!hasDigit(value) || !hasDigit(bound)) return Number.NaN;
  try {
    const isAmount = (each: unknown): boolean => readQuantity(each, '.') !== undefined;
    return isAmount(bound) && !isAmount(value) ? Number.NaN : compareValues(value, bound, '.');
  } catch (error) {
    if (error instanceof DataError) return Number.NaN;
    throw error;
  }
}
