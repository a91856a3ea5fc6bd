/** Follows bound values through a script's own variables. The order of commands is ignored. */
import { ASSIGNMENT, type Syntax, spell, type Word, withoutAssignments } from './syntax.ts';

export const DECLARING_BUILTINS = ['declare', 'typeset', 'local', 'readonly', 'export'];

export interface Assignment {
  readonly name: string;
  readonly value: Word;
}

function toAssignment(word: Word): Assignment[] {
  const [start, name] = ASSIGNMENT.exec(spell(word)) ?? [];
  return start && name ? [{ name, value: word.slice(start.length) }] : [];
}

export function assignmentsIn({ commands }: Syntax): Assignment[] {
  return commands.flatMap(({ words }) => {
    const [program, ...args] = withoutAssignments(words);
    const name = spell(program);
    if (name === 'for' || name === 'select')
      return args.slice(2).map((value) => ({ name: spell(args[0]), value }));
    const leading = program ? words.slice(0, words.indexOf(program)) : words;
    return [...leading, ...(DECLARING_BUILTINS.includes(name) ? args : [])].flatMap(toAssignment);
  });
}

/** The bindings and variables whose text can end up in some words. */
export interface Origins {
  readonly slots: Set<number>;
  readonly variables: Set<string>;
}

/** With `throughCommands`, a command in a substitution is taken to print its arguments. */
export function traceOrigins(
  words: readonly Word[],
  assignments: readonly Assignment[],
  throughCommands: boolean,
): Origins {
  const origins: Origins = { slots: new Set(), variables: new Set() };
  const pending = new Set(words);
  for (const word of pending) {
    for (const part of word) {
      if (part.kind === 'slot') origins.slots.add(part.index);
      if (part.kind === 'output' && throughCommands)
        for (const inner of part.words) pending.add(inner);
      if (part.kind !== 'variable' || origins.variables.has(part.name)) continue;
      origins.variables.add(part.name);
      for (const { name, value } of assignments) if (name === part.name) pending.add(value);
    }
  }
  return origins;
}
