/** Generates the one-panel dashboard that `tui watch` runs. */
import { stringify } from 'yaml';
import type { WidgetChoice } from './choose-widget.ts';

export interface WatchOptions extends WidgetChoice {
  /** Shell text, or a program and its arguments. */
  readonly command: string | readonly string[];
  readonly every?: string;
  readonly theme?: string;
  readonly isStream: boolean;
  /** A non-zero exit code to accept because it came with output, as 1 does from `grep -c`. */
  readonly okExit?: number;
}

/**
 * A single argument is shell text. Several stay an argument list, unless a shell would read them
 * the same way.
 */
export function commandOf(words: readonly string[]): WatchOptions['command'] {
  const isPlain = words.every((word) => /^[\w@%+=:,./-]+$/.test(word));
  return words.length === 1 || isPlain ? words.join(' ') : words;
}

const escapeBindings = (text: string): string => text.replaceAll('${{', () => "${{ '${{' }}");

/** Returns the dashboard as YAML. */
export function createWatchDashboard(options: WatchOptions): string {
  const { command, type, parse, every, theme, isStream, okExit } = options;
  const source = {
    command: typeof command === 'string' ? escapeBindings(command) : command.map(escapeBindings),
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
