import { stripEscapes } from '../screen/ansi.ts';
import { DataError, quote } from './data-error.ts';
import { isCutShort, readJson } from './json.ts';

/** One line's value. `where` names the line in an error. */
export function parseJsonLine(line: string, where: string): unknown {
  const text = stripEscapes(line);
  try {
    return readJson(text);
  } catch (error) {
    const fault = isCutShort(error, text) ? 'is cut short' : 'is not valid JSON';
    throw new DataError(`${where} ${fault}: ${quote(text.trim())}`);
  }
}

/** A value for each line that is not empty. */
export function parseJsonLines(text: string): unknown[] {
  return text
    .split('\n')
    .flatMap((line, index) =>
      line.trim() === '' ? [] : [parseJsonLine(line, `line ${index + 1}`)],
    );
}
