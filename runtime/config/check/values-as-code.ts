/** Warns of bound values that reach a program as its code, where no quoting of ours can help. */
import {
  type SimpleCommand,
  spell,
  type Word,
  withoutAssignments,
} from '../../expressions/shell/syntax.ts';
import { traceOrigins } from '../../expressions/shell/variables.ts';
import { hasBinding } from '../../expressions/template.ts';
import type { Compilation } from '../compile-context.ts';
import { itemsOf, type Tree, textOf } from '../tree.ts';
import { readCommand, writtenBindings } from '../written-command.ts';
import { type Call, findCalls, programName } from './interpreter-calls.ts';

/** The words that a command is sent as input, as far as the script shows them. */
function inputOf({ input, pipedFrom }: SimpleCommand): readonly Word[] {
  if (input.length > 0 || !pipedFrom) return input;
  const [program, ...args] = withoutAssignments(pipedFrom.words);
  const name = programName(program);
  if (name === 'cat') return pipedFrom.input;
  const isQuoting = name === 'printf' && spell(args[0]).includes('%q');
  return ['echo', 'printf'].includes(name) && !isQuoting ? args : [];
}

/** Whether `xargs` puts its input into the code: in place of the text after `-I`, or as all of it. */
function isFilledByXargs({ words }: SimpleCommand, { code }: Call): boolean {
  const texts = words.map(spell);
  if (!words.some((word) => programName(word) === 'xargs')) return false;
  const [, placeholder] = / (?:-I ?|--replace=)(\S+)/.exec(texts.join(' ')) ?? [];
  if (placeholder === undefined && texts.at(-1) === '-c') return true;
  return code.words.some((word) => spell(word).includes(placeholder ?? '{}'));
}

export function warnValuesAsCode(tree: Tree | undefined, { problems }: Compilation): void {
  if (!tree || !itemsOf(tree).some((item) => hasBinding(textOf(item)))) return;
  const { commands, assignments, bindings } = readCommand(tree);
  for (const command of commands) {
    for (const call of findCalls(command.words)) {
      const { program, interpreter, code } = call;
      const readsInput = code.isInput || isFilledByXargs(command, call);
      const words = [...code.words, ...(readsInput ? inputOf(command) : [])];
      const message = `${program} reads this value as ${interpreter.language}, so it can run as code: ${interpreter.advice}`;
      for (const index of traceOrigins(words, assignments, false).slots) {
        const binding = bindings[index];
        if (binding?.isData) problems.warn(binding.place, message);
      }
    }
  }
}

/** Warns of each binding in what is sent to an `init` program that is not a local shell. */
export function warnBoundInput(
  input: Tree,
  init: readonly Word[],
  { problems }: Compilation,
): void {
  const isList = input.kind === 'list';
  const outcome = isList
    ? 'this value is sent as it is, and can run as code'
    : "its program gets a shell variable's name in place of this value";
  const advice =
    findCalls(init).at(-1)?.interpreter.advice ??
    'pass it as an argument, as in command: [PROGRAM, "${{ … }}"]';
  const message = `init is not a local shell, so ${outcome}. Leave init out, and ${advice}`;
  for (const { place, isData } of itemsOf(input).flatMap(writtenBindings))
    if (isData || !isList) problems.warn(place, message);
}
