import { likeRows } from '../formats/column-order.ts';
import { escapePattern, mapTexts } from '../formats/mask.ts';
import { isRecord } from '../formats/record.ts';
import type { Common } from './interpret.ts';

const REDACTED = '[redacted]';

function blankFields(value: unknown, names: ReadonlySet<string>): unknown {
  if (Array.isArray(value))
    return likeRows(
      value,
      value.map((item) => blankFields(item, names)),
    );
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => {
    return [key, names.has(key.toLowerCase()) ? REDACTED : blankFields(item, names)];
  });
  return Object.fromEntries(entries);
}

/** A field may also stand in plain text, as `token=abc`, `"token": "abc"` or `Authorization: Bearer abc`. */
function blankInText(value: unknown, names: readonly string[]): unknown {
  const name = String.raw`(?<![\w-])(?:${names.map(escapePattern).join('|')})["']? ?[=:] ?`;
  const written = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'|(?:(?:Bearer|Basic) )?[^\s,;&"']+`;
  const pair = new RegExp(`(${name})(?:${written})`, 'gi');
  return mapTexts(value, (text) => text.replace(pair, `$1${REDACTED}`));
}

/** A parsed value without what the source's `redact` names. */
export async function redact(
  value: unknown,
  rules: NonNullable<Common['redact']>,
): Promise<unknown> {
  const fields = [rules.fields ?? []].flat().map((name) => name.toLowerCase());
  const patterns = [rules.patterns ?? []].flat();
  const blanked =
    fields.length > 0 ? blankInText(blankFields(value, new Set(fields)), fields) : value;
  if (patterns.length === 0) return blanked;
  const texts: string[] = [];
  mapTexts(blanked, (text) => {
    texts.push(text);
    return text;
  });
  const replaced = await (await import('./patterns.ts')).replaceAll(patterns, texts, REDACTED);
  let next = 0;
  return mapTexts(blanked, () => replaced[next++] ?? REDACTED);
}
