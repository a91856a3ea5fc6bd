import { readJson } from '../json.ts';
import { type DataRecord, isRecord } from '../record.ts';
import { LEVEL_KEYS } from './field-names.ts';
import { toLevel } from './levels.ts';
import type { LogLayout } from './record.ts';
import { levelIn, recordFrom } from './structured.ts';

/** `parse` may be the quicker `JSON.parse` where long numbers do not matter. */
export function parseJsonObject(line: string, parse = readJson): DataRecord | undefined {
  // Throwing is slow, so skip text that is plainly not an object.
  if (!line.trimEnd().endsWith('}')) return undefined;
  try {
    const value = parse(line);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

const TEXT = String.raw`"[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*"`;
const SCALAR = String.raw`${TEXT}|-?(?:0|[1-9]\d*)(?:\.\d+)?|true|false|null`;
const FLAT_OBJECT = String.raw`\{${TEXT}: ?(?:${SCALAR})(?:, ?${TEXT}: ?(?:${SCALAR}))*\}`;
const OTHER_FIELD = String.raw`"(?!(?:${LEVEL_KEYS.join('|')})[".])[\w.@-]+": ?(?:${SCALAR}|${FLAT_OBJECT})`;
/**
 * A fast path for valid JSON as most loggers write it, with one `level`. Matching is far quicker
 * than parsing.
 */
const FAST_PATH = new RegExp(
  String.raw`^\{(?:${OTHER_FIELD}, ?)*"level": ?(?:"([A-Za-z]+)"|([1-6]0))(?:, ?${OTHER_FIELD})*\}$`,
);
const MAX_FAST_PATH_LENGTH = 10_000;

export const json: LogLayout = {
  firstCharacter: /\{/,
  level(line) {
    const match = line.length <= MAX_FAST_PATH_LENGTH ? FAST_PATH.exec(line) : null;
    const fastLevel = match && toLevel(match[1] ?? match[2]);
    if (fastLevel) return fastLevel;
    const values = parseJsonObject(line, JSON.parse) ?? parseJsonObject(line);
    return values && levelIn(values);
  },
  read: (line, now) => recordFrom(parseJsonObject(line) ?? {}, now),
};
