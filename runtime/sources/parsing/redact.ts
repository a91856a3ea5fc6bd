import type { LogRecord } from '../../formats/log/record.ts';
import { escapePattern, mapTexts } from '../../formats/mask.ts';
import { isRecord } from '../../formats/record.ts';
import { withRows } from '../../formats/table.ts';
import { stripEscapes } from '../../screen/ansi.ts';
import type { Common } from './parse-sample.ts';

const REDACTED = '[redacted]';

function blankFields(value: unknown, names: ReadonlySet<string>): unknown {
  if (typeof value !== 'object') return value;
  if (Array.isArray(value))
    return withRows(
      value,
      value.map((item) => blankFields(item, names)),
    );
  if (!isRecord(value)) return value;
  let result = value;
  for (const key of Object.keys(value)) {
    const item = names.has(key.toLowerCase()) ? REDACTED : blankFields(value[key], names);
    if (item !== value[key]) result = { ...result, [key]: item };
  }
  return result;
}

/** A field may also stand in plain text, as `token=abc`, `"token": "abc"` or `Authorization: Bearer abc`. */
function blankInText(value: unknown, names: readonly string[]): unknown {
  const name = String.raw`(?<![\w-])(?:${names.map(escapePattern).join('|')})["']? ?[=:] ?`;
  const written = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'|(?:(?:Bearer|Basic) )?[^\s,;&"']+`;
  const pair = new RegExp(`(${name})(?:${written})`, 'gi');
  const blank = (text: string): string => text.replace(pair, `$1${REDACTED}`);
  return mapTexts(value, (text) => {
    const bare = stripEscapes(text);
    return blank(bare === text || blank(bare) === bare ? text : bare);
  });
}

/**
 * What the patterns are tried on. Colours may stand in the middle of a match, and a log's field
 * stood in its line as `name=value`, which is how a pattern for it would be written.
 */
function formsOf(text: string, field: string | undefined): string[] {
  const bare = stripEscapes(text);
  const own = bare === text ? [text] : [bare, text];
  return field === undefined ? own : [...own, `${field}=${bare}`];
}

async function blankMatches(value: unknown, patterns: string[], isLog: boolean): Promise<unknown> {
  const hasPairs = isLog && patterns.some((pattern) => pattern.includes('='));
  const mapParts = (change: (text: string, field?: string) => string): unknown => {
    if (!isLog || !Array.isArray(value)) return mapTexts(value, (text) => change(text));
    // A record's time and level are in our words, not the log's.
    return value.map((record: LogRecord) => ({
      ...record,
      scope: record.scope && change(record.scope),
      message: change(record.message),
      fields: mapTexts(record.fields, (text, name) => change(text, hasPairs ? name : undefined)),
    }));
  };
  const texts: string[] = [];
  mapParts((text, field) => {
    texts.push(...formsOf(text, field));
    return text;
  });
  const replaced = await (await import('./regex.ts')).replaceAll(patterns, texts, REDACTED);
  let next = 0;
  return mapParts((text, field) => {
    const forms = formsOf(text, field);
    const first = next;
    next += forms.length;
    const changed = forms.findIndex((form, index) => form !== replaced[first + index]);
    if (changed < 0) return text;
    const isPair = field !== undefined && changed === forms.length - 1;
    return isPair ? REDACTED : (replaced[first + changed] ?? REDACTED);
  });
}

/** A parsed value without what the source's `redact` names. */
export async function redact(value: unknown, { redact: rules, parse }: Common): Promise<unknown> {
  const fields = [rules?.fields ?? []].flat().map((name) => name.toLowerCase());
  const patterns = [rules?.patterns ?? []].flat();
  const blanked =
    fields.length > 0 ? blankInText(blankFields(value, new Set(fields)), fields) : value;
  return patterns.length > 0 ? blankMatches(blanked, patterns, parse === 'log') : blanked;
}
