import type { LogRecord } from '../../formats/log/record.ts';
import { escapePattern, mapLeaves, mapTexts } from '../../formats/mask.ts';
import { field as fieldOf, isRecord } from '../../formats/record.ts';
import { withRows } from '../../formats/table.ts';
import { stripEscapes } from '../../screen/ansi.ts';
import type { CommonOptions } from './common-options.ts';

type RedactOptions = Pick<CommonOptions, 'redact' | 'parse' | 'givesLogRecords'>;

const REDACTED = '[redacted]';
const MAX_SHORT_VALUE = 3;

function redactFields(value: unknown, names: ReadonlySet<string>): unknown {
  if (typeof value !== 'object') return value;
  if (Array.isArray(value))
    return withRows(
      value,
      value.map((item) => redactFields(item, names)),
    );
  if (!isRecord(value)) return value;
  let result = value;
  for (const key of Object.keys(value)) {
    const item = names.has(key.toLowerCase()) ? REDACTED : redactFields(value[key], names);
    if (item !== value[key]) result = { ...result, [key]: item };
  }
  return result;
}

/** Redacts fields within text, such as `token=abc`, `"token": "abc"` or `Authorization: Bearer abc`. */
function redactFieldsInText(value: unknown, names: readonly string[]): unknown {
  const name = String.raw`(?<![\w-])(?:${names.map(escapePattern).join('|')})["']? ?[=:] ?`;
  const written = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'|(?:(?:Bearer|Basic) )?[^\s,;&"']+`;
  const pair = new RegExp(`(${name})(?:${written})`, 'gi');
  const redactPairs = (text: string): string => text.replace(pair, `$1${REDACTED}`);
  return mapTexts(value, (text) => {
    const bare = stripEscapes(text);
    return redactPairs(bare === text || redactPairs(bare) === bare ? text : bare);
  });
}

/**
 * The variants of a text that patterns are tried on. Colour codes may interrupt a match, and a
 * pattern for a log's field is written against its line, where the field was `name=value`.
 */
function textVariants(text: string, field: string | undefined): string[] {
  const bare = stripEscapes(text);
  const own = bare === text ? [text] : [bare, text];
  return field === undefined ? own : [...own, `${field}=${bare}`];
}

async function redactMatches(value: unknown, patterns: string[], isLog: boolean): Promise<unknown> {
  const hasPairs = isLog && patterns.some((pattern) => pattern.includes('='));
  const mapParts = (change: (text: string, field?: string) => string): unknown => {
    if (!isLog || !Array.isArray(value)) return mapTexts(value, (text) => change(text));
    // A record's time and level are normalised by the parser, so they hold no text of the log's.
    return value.map((record: LogRecord) => ({
      ...record,
      scope: record.scope && change(record.scope),
      message: change(record.message),
      fields: mapTexts(record.fields, (text, name) => change(text, hasPairs ? name : undefined)),
    }));
  };
  const texts: string[] = [];
  mapParts((text, field) => {
    texts.push(...textVariants(text, field));
    return text;
  });
  const replaced = await (await import('./regex.ts')).replaceAll(patterns, texts, REDACTED);
  let next = 0;
  return mapParts((text, field) => {
    const forms = textVariants(text, field);
    const first = next;
    next += forms.length;
    const changed = forms.findIndex((form, index) => form !== replaced[first + index]);
    if (changed < 0) return text;
    const isPair = field !== undefined && changed === forms.length - 1;
    return isPair ? REDACTED : (replaced[first + changed] ?? REDACTED);
  });
}

async function applyRules(
  value: unknown,
  { redact: rules, parse }: RedactOptions,
): Promise<unknown> {
  const fields = [rules?.fields ?? []].flat().map((name) => name.toLowerCase());
  const patterns = [rules?.patterns ?? []].flat();
  const redacted =
    fields.length > 0 ? redactFieldsInText(redactFields(value, new Set(fields)), fields) : value;
  return patterns.length > 0 ? redactMatches(redacted, patterns, parse === 'log') : redacted;
}

/** The values that redacting took out of a record's fields. */
function removedValues(before: unknown, after: unknown): string[] {
  if (before === after || before === null) return [];
  if (typeof before === 'object' && typeof after === 'object')
    return Object.entries(before).flatMap(([key, item]) =>
      removedValues(item, fieldOf(after, key)),
    );
  if (after !== REDACTED) return [];
  const leaves: string[] = [];
  mapLeaves(
    before,
    (leaf) => leaves.push(String(leaf ?? '')),
    (key) => key,
  );
  return leaves
    .filter((text) => text !== '')
    .flatMap((text) => [text, JSON.stringify(text).slice(1, -1)]);
}

/** A message often repeats its record's fields, as a filled-in Serilog template does. */
function redactRepeats(record: unknown, redacted: unknown): unknown {
  if (!isRecord(record) || typeof record.message !== 'string') return record;
  const values = removedValues(record.fields, fieldOf(redacted, 'fields'));
  let { message } = record;
  for (const value of values.sort((a, b) => b.length - a.length)) {
    if (!message.includes(value)) continue;
    // A short value, such as `1`, is also a part of other words and numbers.
    const pattern =
      value.length <= MAX_SHORT_VALUE
        ? String.raw`(?<![^\W_])${escapePattern(value)}(?![^\W_])`
        : undefined;
    message = message.replaceAll(pattern ? new RegExp(pattern, 'g') : value, REDACTED);
  }
  return message === record.message ? record : { ...record, message };
}

/** Applies a source's `redact` option to its parsed value. */
export async function redact(value: unknown, options: RedactOptions): Promise<unknown> {
  const redacted = await applyRules(value, options);
  const isLog = options.parse === 'log' || options.givesLogRecords;
  if (!isLog || !Array.isArray(value) || !Array.isArray(redacted)) return redacted;
  // Start again from the whole messages, as a rule may have cut a repeated value in two.
  const records = value.map((record, index) => redactRepeats(record, redacted[index]));
  const isSame = records.every((record, index) => record === value[index]);
  return isSame ? redacted : applyRules(withRows(value, records), options);
}
