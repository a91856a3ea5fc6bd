/** What could come next on a command line. It is read from the program itself, so it is never stale. */
import type { Argument, Command, Option } from 'commander';
import { type Entry, entriesOf, type Kind } from './list.ts';

export interface Candidates {
  readonly words: readonly Entry[];
  /** What the shell should add, as it knows best how. */
  readonly also?: 'files' | 'programs';
}

/** A value is known by its name in `--help`, such as `<THEME|FILE>`. */
const KINDS: Readonly<Record<string, Kind>> = {
  LAYOUT: 'layouts',
  THEME: 'themes',
  WIDGET: 'widgets',
};

function valuesOf(placeholder: string, taker: Argument | Option): Candidates {
  if (taker.argChoices) return { words: taker.argChoices.map((choice) => [choice, '']) };
  const names: string[] = placeholder.match(/[A-Z]{2,}/g) ?? [];
  if (names.includes('COMMAND')) return { words: [], also: 'programs' };
  return {
    words: names.flatMap((name) => (KINDS[name] ? entriesOf(KINDS[name]) : [])),
    also: names.includes('FILE') ? 'files' : undefined,
  };
}

function flagsOf(command: Command): Candidates {
  const options = command.createHelp().visibleOptions(command);
  return { words: options.flatMap(({ long, description }) => (long ? [[long, description]] : [])) };
}

function commandsOf(program: Command): Candidates {
  const commands = program.createHelp().visibleCommands(program);
  return { words: commands.map((command) => [command.name(), command.description()]) };
}

function within(command: Command, before: readonly string[], current: string): Candidates {
  const taking = (flag: string): Option | undefined =>
    command.options.find(({ long, short, required }) => required && [long, short].includes(flag));
  const last = command.registeredArguments.at(-1);
  let awaited: Option | undefined;
  let given = 0;
  let takesFlags = true;
  for (const word of before) {
    if (awaited) awaited = undefined;
    else if (takesFlags && word === '--') takesFlags = false;
    else if (takesFlags && word.startsWith('-')) awaited = taking(word);
    // The rest of the line is another program's.
    else if (last?.name() === 'COMMAND') return { words: [], also: 'files' };
    else given++;
  }
  if (!awaited && takesFlags && current.startsWith('-')) {
    if (!current.includes('=')) return flagsOf(command);
    awaited = taking(current.replace(/=.*/s, ''));
    if (!awaited) return { words: [] };
  }
  if (awaited) return valuesOf(awaited.flags, awaited);
  const argument = command.registeredArguments[given] ?? (last?.variadic ? last : undefined);
  return argument ? valuesOf(argument.name(), argument) : { words: [] };
}

function after(program: Command, before: readonly string[], current: string): Candidates {
  const [name, ...rest] = before;
  if (name === undefined) return current.startsWith('-') ? flagsOf(program) : commandsOf(program);
  if (name === 'help' && rest.length === 0) return commandsOf(program);
  const command = program.commands.find((each) => each.name() === name);
  return command ? within(command, rest, current) : { words: [] };
}

/** `typed` is the words after `tui`, to the cursor. For `--flag=va`, the candidates are the values alone. */
export function candidates(program: Command, typed: readonly string[]): Candidates {
  const current = typed.at(-1) ?? '';
  const { words, also } = after(program, typed.slice(0, -1), current);
  const start = current.replace(/^--[^=]*=/, '');
  return { words: words.filter(([word]) => word.startsWith(start)), also };
}
