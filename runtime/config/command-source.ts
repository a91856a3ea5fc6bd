/** Compiles a command source. What its `command` means depends on its `init`. */
import type { Shape } from '../../schema/shape.ts';
import type { Binding } from '../expressions/binding.ts';
import { bindMap } from './bind.ts';
import { isLocalShell } from './check/interpreter-calls.ts';
import { warnBoundInput, warnValuesAsCode } from './check/values-as-code.ts';
import type { CompileContext } from './compile-context.ts';
import { child, itemsOf, type MapTree, scalar, type Tree, textOf, withValues } from './tree.ts';
import { literalsOf, readCommand } from './written-command.ts';

/** A list's items as the lines of one text. */
function joinLines(tree: Tree): Tree {
  if (tree.kind !== 'list') return tree;
  const lines = tree.items.filter((item) => item.kind === 'scalar');
  const text = lines.map((line) => textOf(line) ?? '').join('\n');
  return { ...scalar(text, tree.place), params: lines.find(({ params }) => params)?.params };
}

export function bindCommandSource(tree: MapTree, shape: Shape, context: CompileContext): Binding {
  const { compilation } = context;
  const [command, init] = [child(tree, 'command'), child(tree, 'init')];
  warnValuesAsCode(init ?? command, compilation);
  warnValuesAsCode(child(tree, 'transform'), compilation);
  if (!init || !command) return bindMap(tree, shape, context);

  const setup = itemsOf(child(tree, 'setup'));
  const program = readCommand(init).commands.at(-1)?.words ?? [];
  if (!isLocalShell(program)) {
    for (const input of [...setup, command]) warnBoundInput(input, program, compilation);
    return bindMap(tree, shape, context);
  }
  // A shell runs the lines of a list, so they are shell text too.
  const script = joinLines(command);
  const scripts = [...setup, script];
  for (const input of scripts) warnValuesAsCode(input, compilation);
  const initScripts = scripts.map(literalsOf);
  return bindMap(withValues(tree, { command: script }), shape, { ...context, initScripts });
}
