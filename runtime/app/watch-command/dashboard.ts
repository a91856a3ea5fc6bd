/** Generates the dashboard that `tui watch` runs. */
import { stringify } from 'yaml';
import type { WidgetChoice } from './choose-widget.ts';

export interface WatchOptions extends WidgetChoice {
  /** Shell text, or a program and its arguments. */
  readonly command: string | readonly string[];
  readonly every?: string;
  readonly onChange?: readonly string[];
  readonly theme?: string;
  readonly isStream: boolean;
  /** A non-zero exit code whose output still goes to the widget, as with 1 from `grep -c`. */
  readonly okExit?: number;
  /** The command prints to stderr even when it succeeds, as `curl` does its progress. */
  readonly isNoisy?: boolean;
}

interface Dashboard {
  readonly sources: object;
  readonly layout: object;
}

/** Runs its arguments, and adds their error output to their output only if they fail. */
const STDERR_ON_FAILURE =
  '{ errors=$("$@" 2>&1 >&3); } 3>&1 || { code=$?; printf \'%s\\n\' "$errors"; exit $code; }';

/**
 * A single argument is shell text. Several stay an argument list, unless a shell would read them
 * the same way.
 */
export function commandOf(words: readonly string[]): WatchOptions['command'] {
  const isPlain = words.every((word) => /^[\w@%+=:,./-]+$/.test(word));
  return words.length === 1 || isPlain ? words.join(' ') : words;
}

function escapeBindings(command: WatchOptions['command']): WatchOptions['command'] {
  const escapeWord = (text: string): string => text.replaceAll('${{', () => "${{ '${{' }}");
  return typeof command === 'string' ? escapeWord(command) : command.map(escapeWord);
}

function titleOf(command: WatchOptions['command']): string {
  const words = [command].flat().join(' ').replace(/\s+/g, ' ');
  // Braces could be read as markup, but not within a binding.
  return words.includes('{') ? `\${{ ${JSON.stringify(words)} }}` : words;
}

function streamDashboard({ command, type, parse, every, okExit }: WatchOptions): Dashboard {
  const output = {
    command: escapeBindings(command),
    stream: true,
    every,
    parse,
    // A table does not follow its end as a log does, so the newest row goes on top.
    jq: type === 'table' ? 'reverse' : undefined,
    'ok-exit': okExit && [0, okExit],
  };
  return { sources: { output }, layout: { type, title: titleOf(command), source: 'output' } };
}

/** A source that gives what each run printed, whether or not it failed. */
function polledSource({ command, type, parse, every, isNoisy, onChange }: WatchOptions): object {
  const words = typeof command === 'string' ? ['/bin/sh', '-c', command] : command;
  const filtersStderr = isNoisy && type !== 'text';
  return {
    command: escapeBindings(
      filtersStderr ? ['/bin/sh', '-c', STDERR_ON_FAILURE, 'sh', ...words] : command,
    ),
    every: every ?? (onChange && 'once'),
    watch: onChange && escapeBindings(onChange),
    // A build or a run of tests may take minutes.
    timeout: onChange && 0,
    // A widget that the user chose may be meant for JSON that the first run did not print.
    parse: parse || type === 'text' ? 'text' : undefined,
    stderr: !filtersStderr || undefined,
    'ok-exit': 'any',
  };
}

/** The widget gives way to the plain output while the command fails, or its output is unreadable. */
function polledDashboard(options: WatchOptions): Dashboard {
  const { command, type, parse, pattern, okExit } = options;
  const output = polledSource(options);
  const code = 'status.output.code';
  const exitLine = {
    type: 'text',
    size: 1,
    when: `\${{ ${code} }}`,
    style: 'bold,error',
    data: ` exit \${{ ${code} }}`,
  };
  const text = { type: 'text', title: titleOf(command), source: 'output' };
  if (type === 'text')
    return { sources: { output }, layout: { type: 'column', children: [exitLine, text] } };

  const hasFailed = okExit ? `${code} && ${code} != ${okExit}` : code;
  const value = {
    data: `\${{ ${hasFailed} ? null : output }}`,
    parse,
    jq: pattern && `if . == null or test(${JSON.stringify(pattern)}) then . else error end`,
  };
  const showsText = `${hasFailed} || status.value.error`;
  const children = [
    exitLine,
    { ...text, type, source: 'value', when: `\${{ !(${showsText}) }}` },
    { ...text, when: `\${{ ${showsText} }}` },
  ];
  return { sources: { output, value }, layout: { type: 'column', children } };
}

/** Returns the dashboard as YAML. */
export function createWatchDashboard(options: WatchOptions): string {
  const dashboard = options.isStream ? streamDashboard(options) : polledDashboard(options);
  return stringify({ version: 1, theme: options.theme, ...dashboard }, { lineWidth: 0 });
}
