import { readJson } from '../json.ts';
import { type DataRecord, isRecord } from '../record.ts';
import { toLevel } from './levels.ts';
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

const TEXT = String.raw`"[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*"`;
const SCALAR = String.raw`${TEXT}|-?(?:0|[1-9]\d*)(?:\.\d+)?|true|false|null`;
const FLAT = String.raw`\{${TEXT}: ?(?:${SCALAR})(?:, ?${TEXT}: ?(?:${SCALAR}))*\}`;
const OTHER = String.raw`"(?!level")[\w.@-]+": ?(?:${SCALAR}|${FLAT})`;
/** Sound JSON as most loggers write it, with one `level`. Matching is far quicker than parsing. */
const USUAL = new RegExp(
  String.raw`^\{(?:${OTHER}, ?)*"level": ?(?:"(\w+)"|([1-9]?\d))(?:, ?${OTHER})*\}$`,
);
const LONGEST_USUAL = 10_000;

export const json: Layout = {
  opens: /\{/,
  level(line) {
    const usual = line.length <= LONGEST_USUAL ? USUAL.exec(line) : null;
    if (usual) return toLevel(usual[1] ?? usual[2]);
    const values = objectIn(line, JSON.parse) ?? objectIn(line);
    return values && levelIn(values);
  },
  read: (line, now) => recordFrom(objectIn(line) ?? {}, now),
};
