/** Reads a command as it is written, before its bindings are compiled. */
import { type Binding, constant } from '../expressions/binding.ts';
import type { NameResolver } from '../expressions/compile.ts';
import { parseShell } from '../expressions/shell/parse.ts';
import { charactersOf, type Part, type SimpleCommand } from '../expressions/shell/syntax.ts';
import { type Assignment, assignmentsIn } from '../expressions/shell/variables.ts';
import { compileTemplate, hasBinding, type Template } from '../expressions/template.ts';
import type { Place } from './problem.ts';
import { itemsOf, type Tree, textOf, toPlain } from './tree.ts';

export interface WrittenBinding {
  readonly place: Place;
  /** Whether it reads anything that could hold any text: not just constants, the clock or a size. */
  readonly isData: boolean;
}

export interface WrittenCommand {
  readonly commands: readonly SimpleCommand[];
  readonly assignments: readonly Assignment[];
  /** In the order that the slots in `commands` are numbered. */
  readonly bindings: readonly WrittenBinding[];
}

const NUMERIC_NAMES = ['now', 'screen', 'index'];
const DATA: Binding = { reads: [{ key: 'data' }], evaluate: () => null };

/** Splits text at its bindings. Their errors are reported when they are compiled in earnest. */
function templateOf(tree: Tree): Template {
  const resolveName: NameResolver = ([name = '', member = '']) => {
    const arg = name === 'params' && tree.kind === 'scalar' && tree.params?.get(member);
    const isFixed = arg ? !hasBinding(JSON.stringify(toPlain(arg))) : NUMERIC_NAMES.includes(name);
    return { binding: isFixed ? constant(null) : DATA, length: Infinity };
  };
  return compileTemplate(textOf(tree) ?? '', {
    resolveName,
    report: () => {},
    formatter: () => undefined,
  });
}

export function literalsOf(tree: Tree): readonly string[] {
  return templateOf(tree).literals;
}

export function writtenBindings(tree: Tree): WrittenBinding[] {
  const { file, start, end } = tree.place;
  const found = [...file.text.slice(start, end).matchAll(/\$\{\{(?:[^}$]*\}\})?/g)];
  return templateOf(tree).bindings.map(({ reads }, order) => {
    const match = found[order];
    const from = start + (match?.index ?? 0);
    const place = match ? { file, start: from, end: from + match[0].length } : tree.place;
    return { place, isData: reads.length > 0 };
  });
}

/** Parses shell text, or a list of a program and its arguments. */
export function readCommand(tree: Tree): WrittenCommand {
  const bindings = itemsOf(tree).flatMap(writtenBindings);
  if (tree.kind !== 'list') {
    const syntax = parseShell(literalsOf(tree));
    return { commands: syntax.commands, assignments: assignmentsIn(syntax), bindings };
  }
  let index = 0;
  const words = tree.items.map((item) =>
    literalsOf(item).flatMap((literal, at): Part[] => [
      ...(at > 0 ? [{ kind: 'slot', index: index++ } as const] : []),
      ...charactersOf(literal),
    ]),
  );
  return { commands: [{ words, input: [] }], assignments: [], bindings };
}
