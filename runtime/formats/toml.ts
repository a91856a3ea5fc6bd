import { parse, TomlError } from 'smol-toml';
import { DataError } from './data-error.ts';
import { checkDepth, MAX_SAMPLE_DEPTH, TooDeepError } from './depth-limit.ts';
import { pasteAdvice } from './paste-advice.ts';
import { splitLines } from './text.ts';

/** Replaces what JSON cannot hold: dates and very long integers become text, and `inf` a gap. */
function toJsonValue(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  if (typeof value !== 'object' || value === null) return value;
  // The library's dates keep the form and the offset in which they were written.
  if (value instanceof Date) return value.toISOString().replace('.000', '');
  if (Array.isArray(value)) return value.map(toJsonValue);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toJsonValue(item)]));
}

export function parseToml(text: string): unknown {
  try {
    const document = parse(splitLines(text).join('\n').replaceAll('\r\n', '\n'), {
      integersAsBigInt: 'asNeeded',
      maxDepth: MAX_SAMPLE_DEPTH,
    });
    checkDepth(document);
    return toJsonValue(document);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const [reason = ''] = error.message.replace('Invalid TOML document: ', '').split('\n');
    if (reason.includes('excessively nested')) throw new TooDeepError();
    const where = `line ${error.line}, column ${error.column}`;
    throw new DataError(`not valid TOML at ${where}: ${reason}${pasteAdvice(text, error.line)}`);
  }
}
