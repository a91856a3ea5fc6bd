import { stringify } from 'yaml';
import type { Fit } from './fit.ts';

export interface Watching extends Fit {
  /** Shell text, or a program and its arguments. */
  readonly command: string | readonly string[];
  readonly every?: string;
  readonly theme?: string;
  readonly isStream: boolean;
  /** An exit code that came with output, as 1 does from `grep -c`. */
  readonly okExit?: number;
}

/** One word is shell text. Several go to no shell, unless it would read them just the same. */
export function commandOf(words: readonly string[]): Watching['command'] {
  const isPlain = words.every((word) => /^[\w@%+=:,./-]+$/.test(word));
  return words.length === 1 || isPlain ? words.join(' ') : words;
}

const unbound = (text: string): string => text.replaceAll('${{', () => "${{ '${{' }}");

/** The YAML of a dashboard with one panel. */
export function dashboardFor(watching: Watching): string {
  const { command, type, parse, every, theme, isStream, okExit } = watching;
  const source = {
    command: typeof command === 'string' ? unbound(command) : command.map(unbound),
    stream: isStream || undefined,
    every,
    parse,
    // A table does not follow its end as a log does, so the newest row goes on top.
    jq: isStream && type === 'table' ? 'reverse' : undefined,
    'ok-exit': okExit && [0, okExit],
  };
  const words = [command].flat().join(' ').replace(/\s+/g, ' ');
  // Braces could be read as markup, but not within a binding.
  const title = words.includes('{') ? `\${{ ${JSON.stringify(words)} }}` : words;
  const layout = { type, title, source: 'output' };
  return stringify({ version: 1, theme, sources: { output: source }, layout }, { lineWidth: 0 });
}
