import { readJson } from '../json.ts';
import { type DataRecord, isRecord } from '../record.ts';
import type { Layout } from './record.ts';
import { levelIn, recordFrom } from './structured.ts';

/** `parse` may be the quicker `JSON.parse` where long numbers do not matter. */
export function objectIn(line: string, parse = readJson): DataRecord | undefined {
  // Throwing is slow, so what is plainly no object is not tried.
  if (!line.trimEnd().endsWith('}')) return undefined;
  try {
    const value = parse(line);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export const json: Layout = {
  opens: /\{/,
  level(line) {
    const values = objectIn(line, JSON.parse) ?? objectIn(line);
    return values && levelIn(values);
  },
  read: (line, now) => recordFrom(objectIn(line) ?? {}, now),
};
