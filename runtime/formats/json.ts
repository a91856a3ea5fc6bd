import { DataError, messageOf, quote } from './data-error.ts';
import { checkDepth, TooDeepError } from './depth-limit.ts';
import { noteIntegerTypesFrom, QUOTED_LONG_DIGITS } from './long-integers.ts';
import { pasteAdvice } from './paste-advice.ts';

/** Matches a number that a double may not hold: a long id, or a huge exponent. */
const MAY_NOT_FIT = /[^\w".]\d{16}|^\d{16}|[eE]\+?\d{3,}(?![\w"-])/;
/**
 * A JSON string. An unclosed one runs to the end of the text, so that no quote within it is tried
 * again.
 */
const STRING = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*"?`;
const STRING_OR_NUMBER = new RegExp(String.raw`${STRING}|-?\d[\d.eE+-]*`, 'g');
const STRING_OR_NOT_FINITE = new RegExp(String.raw`${STRING}|-?\b(?:NaN|Infinity)\b`, 'g');
const STRING_OR_BRACE = new RegExp(`(${STRING})(:?)|[{}]`, 'g');

function toSafeToken(token: string): string {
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
  const hasLongNumber = checkDepth(value);
  if (!hasLongNumber || !(MAY_NOT_FIT.test(text) || QUOTED_LONG_DIGITS.test(text))) return value;
  const kept = text.replace(STRING_OR_NUMBER, toSafeToken);
  const exact: unknown = kept === text ? value : JSON.parse(kept);
  noteIntegerTypesFrom(value, exact);
  return exact;
}

/** The keys of each object in compact JSON, as they were written. Inner objects come first. */
function* objectKeys(json: string): Generator<string[], undefined> {
  const open: string[][] = [];
  for (const [token, text, colon] of json.matchAll(STRING_OR_BRACE)) {
    if (token === '{') open.push([]);
    else if (token === '}') yield open.pop() ?? [];
    else if (text && colon) open.at(-1)?.push(JSON.parse(text));
  }
  return undefined;
}

/**
 * Returns a function that puts an object's keys in the order in which compact JSON first wrote them.
 * The text is read only as far as is needed.
 */
export function writtenKeyOrder(json: string): (keys: readonly string[]) => string[] | undefined {
  const objects = objectKeys(json);
  const orders = new Map<string, string[]>();
  const idOf = (keys: readonly string[]): string => JSON.stringify(keys.toSorted());
  return (keys) => {
    const wanted = idOf(keys);
    while (!orders.has(wanted)) {
      const written = objects.next().value;
      if (!written) break;
      const id = idOf(written);
      if (!orders.has(id)) orders.set(id, written);
    }
    return orders.get(wanted);
  };
}

function positionOf(error: unknown, text: string): number | undefined {
  const message = messageOf(error);
  if (message.includes('Unexpected end')) return text.length;
  const position = /at position (\d+)/.exec(message)?.[1];
  return position === undefined ? undefined : Number(position);
}

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split('\n').length;
}

/** Whether parsing failed only because the text stopped. */
export function isTruncatedJson(error: unknown, text: string): boolean {
  return (positionOf(error, text) ?? -1) >= text.trimEnd().length;
}

export function parseJson(text: string): unknown {
  try {
    return readJson(text);
  } catch (error) {
    if (error instanceof TooDeepError) throw error;
    if (text.trim() === '') throw new DataError('expected JSON, but got nothing');
    if (isTruncatedJson(error, text)) throw new DataError('the JSON is cut short');
    const position = positionOf(error, text);
    if (position === undefined) {
      const [, near] = /, (?:\.\.\.)?"(.*)"(?:\.\.\.)? is not valid/s.exec(messageOf(error)) ?? [];
      // The parser gives no position here, but the token that it did not expect.
      const [, token = ''] = /^Unexpected token '(.)'/s.exec(messageOf(error)) ?? [];
      const advice = token ? pasteAdvice(text, lineAt(text, text.indexOf(token))) : '';
      throw new DataError(`not valid JSON, near ${quote((near ?? text).trim())}${advice}`);
    }
    const line = lineAt(text, position);
    const isSeveral = messageOf(error).includes('after JSON') && /^[{[]/.test(text.slice(position));
    const advice = isSeveral
      ? '; for a value on each line, set parse: jsonl'
      : pasteAdvice(text, line);
    throw new DataError(
      `not valid JSON at line ${line}, near ${quote(text.slice(position))}${advice}`,
    );
  }
}
