import type { LogRecord } from '../../formats/log/record.ts';
import { escapePattern, mapTexts } from '../../formats/mask.ts';
import { isRecord } from '../../formats/record.ts';
import { withRows } from '../../formats/table.ts';
import { stripEscapes } from '../../screen/ansi.ts';
import type { CommonOptions } from './common-options.ts';

const REDACTED = '[redacted]';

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

/** Applies a source's `redact` option to its parsed value. */
export async function redact(
  value: unknown,
  { redact: rules, parse }: CommonOptions,
): Promise<unknown> {
  const fields = [rules?.fields ?? []].flat().map((name) => name.toLowerCase());
  const patterns = [rules?.patterns ?? []].flat();
  const redacted =
    fields.length > 0 ? redactFieldsInText(redactFields(value, new Set(fields)), fields) : value;
  return patterns.length > 0 ? redactMatches(redacted, patterns, parse === 'log') : redacted;
}
