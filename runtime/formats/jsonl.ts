import { stripEscapes } from '../screen/ansi.ts';
import { DataError, quote } from './data-error.ts';
import { TooDeep } from './depth.ts';
import { isCutShort, readJson } from './json.ts';
import { splitLines } from './text.ts';

/** One line's value; undefined for a blank one. `where` names the line in an error. */
export function parseJsonLine(line: string, where: string): unknown {
  // A JSON text sequence, such as `jq --seq` writes, opens each value with a record separator.
  const text = stripEscapes(line).trim().replace(/^\x1e/, '');
  if (text === '') return undefined;
  try {
    return readJson(text);
  } catch (error) {
    if (error instanceof TooDeep) throw error;
    const fault = isCutShort(error, text) ? 'is cut short' : 'is not valid JSON';
    const advice = /^[[{]$/.test(text) ? '; for one value over many lines, set parse: json' : '';
    throw new DataError(`${where} ${fault}: ${quote(text)}${advice}`);
  }
}

/** A value for each line that is not empty. */
export function parseJsonLines(text: string): unknown[] {
  return splitLines(text)
    .map((line, index) => parseJsonLine(line, `line ${index + 1}`))
    .filter((value) => value !== undefined);
}
