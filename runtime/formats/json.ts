import { DataError, messageOf, quote } from './data-error.ts';
import { checkDepth, DEEPEST_SAMPLE, TooDeep } from './depth.ts';

/** A long id, or a huge exponent. */
const MAY_NOT_FIT = /[^\w".]\d{16}|^\d{16}|[eE]\+?\d{3,}(?![\w"-])/;
/** One that is never closed runs to the end, so that no quote within it is tried again. */
const STRING = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*"?`;
const STRING_OR_NUMBER = new RegExp(String.raw`${STRING}|-?\d[\d.eE+-]*`, 'g');
const STRING_OR_NOT_FINITE = new RegExp(String.raw`${STRING}|-?\b(?:NaN|Infinity)\b`, 'g');
const STRING_OR_BRACKET = new RegExp(`(${STRING})(:?)|[[\\]{}]`, 'g');

function asHeld(token: string): string {
  if (/^-?\d+$/.test(token)) return Number.isSafeInteger(+token) ? token : `"${token}"`;
  return Math.abs(+token) === Infinity ? 'null' : token;
}

/**
 * Like `JSON.parse`, but a whole number too long to hold exactly stays text, with every digit, and
 * the `NaN` and `Infinity` that Python writes are gaps, as is `1e999`.
 */
export function readJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    if (!/NaN|Infinity/.test(text)) throw error;
    const finite = text.replace(STRING_OR_NOT_FINITE, (token) =>
      token[0] === '"' ? token : 'null',
    );
    if (finite === text) throw error;
    return readJson(finite);
  }
  if (text.length > 2 * DEEPEST_SAMPLE) checkDepth(value);
  if (!MAY_NOT_FIT.test(text)) return value;
  const kept = text.replace(STRING_OR_NUMBER, asHeld);
  return kept === text ? value : JSON.parse(kept);
}

/** The keys of the first object in a list, as compact JSON has them. */
export function firstRowKeys(json: string): string[] {
  const keys: string[] = [];
  let depth = 0;
  for (const [token, text, colon] of json.matchAll(STRING_OR_BRACKET)) {
    if (text === undefined) depth += '[{'.includes(token) ? 1 : -1;
    else if (colon && depth === 2) keys.push(JSON.parse(text));
    if (token === '}' && depth === 1) break;
  }
  return keys;
}

function positionOf(error: unknown, text: string): number | undefined {
  const message = messageOf(error);
  if (message.includes('Unexpected end')) return text.length;
  const position = /at position (\d+)/.exec(message)?.[1];
  return position === undefined ? undefined : Number(position);
}

/** Whether parsing failed only because the text stopped. */
export function isCutShort(error: unknown, text: string): boolean {
  return (positionOf(error, text) ?? -1) >= text.trimEnd().length;
}

export function parseJson(text: string): unknown {
  try {
    return readJson(text);
  } catch (error) {
    if (error instanceof TooDeep) throw error;
    if (text.trim() === '') throw new DataError('expected JSON, but got nothing');
    if (isCutShort(error, text)) throw new DataError('the JSON is cut short');
    const position = positionOf(error, text);
    if (position === undefined) {
      const [, near] = /, (?:\.\.\.)?"(.*)"(?:\.\.\.)? is not valid/s.exec(messageOf(error)) ?? [];
      throw new DataError(`not valid JSON, near ${quote((near ?? text).trim())}`);
    }
    const line = text.slice(0, position).split('\n').length;
    const isSeveral = messageOf(error).includes('after JSON') && /^[{[]/.test(text.slice(position));
    const advice = isSeveral ? '; for a value on each line, set parse: jsonl' : '';
    throw new DataError(
      `not valid JSON at line ${line}, near ${quote(text.slice(position))}${advice}`,
    );
  }
}
