import type { Binding } from '../expressions/binding.ts';
import { hasBinding } from '../expressions/template.ts';
import { bind } from './bind.ts';
import type { CompileContext } from './compile-context.ts';
import type { Tree } from './tree.ts';

/** Compiles the list of a `for-each`. */
export function bindItems(tree: Tree, context: CompileContext): Binding {
  if (tree.kind === 'scalar' && !hasBinding(tree.value)) {
    context.compilation.problems.error(
      tree.place,
      'for-each should be a list, or a binding: ${{ … }}',
    );
  }
  return bind(tree, {}, context);
}

/** The context for what an action's or alert's `for-each` repeats. */
export function withItemLocals(context: CompileContext): CompileContext {
  return { ...context, localNames: [...context.localNames, 'item', 'index'] };
}
