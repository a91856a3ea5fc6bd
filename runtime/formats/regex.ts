import { stripEscapes } from '../screen/ansi.ts';
import { DataError, messageOf } from './data-error.ts';

/** JavaScript's syntax, and two habits from elsewhere: `(?P<name>…)`, and flags up front as in `(?i)`. */
export function compilePattern(written: string): RegExp {
  const [prefix = '', flags = ''] = /^\(\?([ims]+)\)/.exec(written) ?? [];
  const source = written.slice(prefix.length).replace(/(?<!\\)\(\?P</g, '(?<');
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
