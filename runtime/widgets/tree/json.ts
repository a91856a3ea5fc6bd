/** Reads any JSON value as a tree of entries, and formats their labels. */
import { formatNumber } from '../../formats/format-number.ts';
import { isRecord } from '../../formats/record.ts';
import { shortText } from '../../formats/short-text.ts';
import { type Line, lineText, span } from '../../screen/line.ts';
import { toLine } from '../../screen/text.ts';
import type { Theme } from '../../theme/theme.ts';
import { isText } from '../parts/data/read-numbers.ts';

/** A value, with its key in its parent. */
export interface Entry {
  readonly key: string | number | null;
  readonly value: unknown;
  readonly parent?: Entry;
}

export function entriesOf(value: unknown, parent?: Entry): Entry[] {
  if (Array.isArray(value)) return value.map((item, key) => ({ key, value: item, parent }));
  if (isRecord(value)) return Object.keys(value).map((key) => ({ key, value: value[key], parent }));
  return value === null || value === undefined ? [] : [{ key: null, value }];
}

export function hasEntries(value: unknown): boolean {
  if (Array.isArray(value)) return value.length > 0;
  if (isRecord(value)) for (const _ in value) return true;
  return false;
}

/** The entry's path, as a binding would write it: `servers[0].name`. */
export function pathOf({ key, parent }: Entry): string {
  const before = parent ? pathOf(parent) : '';
  if (key === null) return before;
  if (typeof key === 'number' || !/^[A-Za-z_]\w*$/.test(key))
    return `${before}[${JSON.stringify(key)}]`;
  return parent ? `${before}.${key}` : key;
}

function keyText({ key }: Entry): string {
  return lineText(toLine(shortText(key)));
}

function scalarText(value: unknown): string {
  return isText(value) ? JSON.stringify(shortText(value)) : String(value);
}

export function entryText(entry: Entry): string {
  const { value } = entry;
  const isNested = Array.isArray(value) || isRecord(value);
  return isNested ? keyText(entry) : `${keyText(entry)}: ${scalarText(value)}`;
}

function valueLine(value: unknown, isOpen: boolean, { ink }: Theme): Line {
  if (Array.isArray(value))
    return [span(value.length > 0 ? `[${formatNumber(value.length)}]` : '[]', ink.muted)];
  if (isRecord(value)) return isOpen ? [] : [span(lineText(toLine(shortText(value))), ink.muted)];
  const style = isText(value) ? ink.success : value === null ? ink.muted : ink.warning;
  return [span(scalarText(value), style)];
}

/** An entry's label. A closed map shows a preview of its content, and a list its length. */
export function entryLine(entry: Entry, isOpen: boolean, theme: Theme): Line {
  const { key, value } = entry;
  const line = valueLine(value, isOpen, theme);
  if (key === null) return line;
  const name = span(keyText(entry), typeof key === 'number' ? theme.ink.muted : theme.ink.primary);
  return [name, span(hasEntries(value) ? ' ' : ': ', theme.ink.muted), ...line];
}
