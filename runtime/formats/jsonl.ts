import { stripEscapes } from '../screen/ansi.ts';
import { DataError, quote } from './data-error.ts';
import { TooDeepError } from './depth-limit.ts';
import { isTruncatedJson, readJson } from './json.ts';
import { pasteAdvice } from './paste-advice.ts';
import { splitLines } from './text.ts';

/** Parses one line, or returns undefined for a blank one. `where` names the line in an error. */
export function parseJsonLine(line: string, where: string): unknown {
  // A JSON text sequence, such as `jq --seq` writes, opens each value with a record separator.
  const text = stripEscapes(line).trim().replace(/^\x1e/, '');
  if (text === '') return undefined;
  try {
    return readJson(text);
  } catch (error) {
    if (error instanceof TooDeepError) throw error;
    const problem = isTruncatedJson(error, text) ? 'is cut short' : 'is not valid JSON';
    const advice = /^[[{]$/.test(text)
      ? '; for one value over many lines, set parse: json'
      : pasteAdvice(text, 1);
    throw new DataError(`${where} ${problem}: ${quote(text)}${advice}`);
  }
}

/** Returns a value for each non-empty line. */
export function parseJsonLines(text: string): unknown[] {
  return splitLines(text)
    .map((line, index) => parseJsonLine(line, `line ${index + 1}`))
    .filter((value) => value !== undefined);
}
