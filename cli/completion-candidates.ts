/** Tab-completion candidates. They are read from the command definitions, so are never stale. */
import type { Argument, Command, Option } from 'commander';
import { type ListEntry, type ListKind, listEntries } from './commands/list.ts';

export interface Candidates {
  readonly words: readonly ListEntry[];
  /** Further candidates that the shell should list by itself. */
  readonly also?: 'files' | 'programs';
}

/** Maps a placeholder in `--help`, such as `THEME` in `<THEME|FILE>`, to the names that it takes. */
const PLACEHOLDER_KINDS: Readonly<Record<string, ListKind>> = {
  LAYOUT: 'layouts',
  THEME: 'themes',
  WIDGET: 'widgets',
};

function completeValue(placeholder: string, parameter: Argument | Option): Candidates {
  if (parameter.argChoices) return { words: parameter.argChoices.map((choice) => [choice, '']) };
  const names: string[] = placeholder.match(/[A-Z]{2,}/g) ?? [];
  if (names.includes('COMMAND')) return { words: [], also: 'programs' };
  return {
    words: names.flatMap((name) =>
      PLACEHOLDER_KINDS[name] ? listEntries(PLACEHOLDER_KINDS[name]) : [],
    ),
    also: names.includes('FILE') ? 'files' : undefined,
  };
}

function completeFlag(command: Command): Candidates {
  const options = command.createHelp().visibleOptions(command);
  return { words: options.flatMap(({ long, description }) => (long ? [[long, description]] : [])) };
}

function completeCommandName(program: Command): Candidates {
  const commands = program.createHelp().visibleCommands(program);
  return { words: commands.map((command) => [command.name(), command.description()]) };
}

function completeInCommand(
  command: Command,
  before: readonly string[],
  current: string,
): Candidates {
  const findValueOption = (flag: string): Option | undefined =>
    command.options.find(({ long, short, required }) => required && [long, short].includes(flag));
  const last = command.registeredArguments.at(-1);
  let pendingOption: Option | undefined;
  let argumentCount = 0;
  let takesFlags = true;
  for (const word of before) {
    if (pendingOption) pendingOption = undefined;
    else if (takesFlags && word === '--') takesFlags = false;
    else if (takesFlags && word.startsWith('-')) pendingOption = findValueOption(word);
    // The rest of the line belongs to the program that `tui watch` runs.
    else if (last?.name() === 'COMMAND') return { words: [], also: 'files' };
    else argumentCount++;
  }
  if (!pendingOption && takesFlags && current.startsWith('-')) {
    if (!current.includes('=')) return completeFlag(command);
    pendingOption = findValueOption(current.replace(/=.*/s, ''));
    if (!pendingOption) return { words: [] };
  }
  if (pendingOption) return completeValue(pendingOption.flags, pendingOption);
  const argument =
    command.registeredArguments[argumentCount] ?? (last?.variadic ? last : undefined);
  return argument ? completeValue(argument.name(), argument) : { words: [] };
}

function completeInProgram(
  program: Command,
  before: readonly string[],
  current: string,
): Candidates {
  const [name, ...rest] = before;
  if (name === undefined)
    return current.startsWith('-') ? completeFlag(program) : completeCommandName(program);
  if (name === 'help' && rest.length === 0) return completeCommandName(program);
  const command = program.commands.find((each) => each.name() === name);
  return command ? completeInCommand(command, rest, current) : { words: [] };
}

/** `typed` is the words after `tui`, to the cursor. For `--flag=va`, the candidates are the values alone. */
export function completionCandidates(program: Command, typed: readonly string[]): Candidates {
  const current = typed.at(-1) ?? '';
  const { words, also } = completeInProgram(program, typed.slice(0, -1), current);
  const start = current.replace(/^--[^=]*=/, '');
  return { words: words.filter(([word]) => word.startsWith(start)), also };
}
