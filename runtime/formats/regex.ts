import { stripEscapes } from '../screen/ansi.ts';
import { DataError, messageOf } from './data-error.ts';

/** JavaScript would take `[[:digit:]]` for a set of letters, and quietly match nothing. */
const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alnum: 'a-zA-Z0-9',
  alpha: 'a-zA-Z',
  blank: String.raw` \t`,
  digit: '0-9',
  lower: 'a-z',
  space: String.raw`\s`,
  upper: 'A-Z',
  xdigit: '0-9a-fA-F',
};
const POSIX_CLASS = new RegExp(String.raw`\[:(${Object.keys(POSIX_CLASSES).join('|')}):\]`, 'g');

/**
 * Compiles JavaScript's syntax, plus `(?P<name>…)`, `[[:digit:]]` and a leading `(?i)` from other
 * dialects.
 */
export function compilePattern(written: string): RegExp {
  const [prefix = '', flags = ''] = /^\(\?([ims]+)\)/.exec(written) ?? [];
  const source = written
    .slice(prefix.length)
    .replace(/(?<!\\)\(\?P</g, '(?<')
    .replace(POSIX_CLASS, (whole, name: string) => POSIX_CLASSES[name] ?? whole);
  const unicode = /\\p\{/i.test(source) ? 'u' : '';
  try {
    return new RegExp(source, [...new Set(`gm${flags}${unicode}`)].join(''));
  } catch (error) {
    const reason = messageOf(error).split(': ').at(-1)?.toLowerCase();
    throw new DataError(`not a valid regular expression: ${reason}`);
  }
}

/** A row for each match, keyed by the named groups. A group that took no part is null. */
export function matchRows(text: string, pattern: RegExp): Record<string, string | null>[] {
  const matches = [...stripEscapes(text).replaceAll('\r\n', '\n').matchAll(pattern)];
  return matches
    .filter(([whole]) => whole !== '')
    .map(({ groups = {} }) =>
      Object.fromEntries(Object.entries(groups).map(([name, cell]) => [name, cell ?? null])),
    );
}

/** The warning for a pattern that has matched nothing. Undefined if there was nothing to match. */
export function describeNoMatch(lineCount: number): string | undefined {
  if (lineCount === 0) return undefined;
  return lineCount === 1
    ? 'the pattern did not match the only line'
    : `the pattern matched none of ${lineCount.toLocaleString('en')} lines`;
}
