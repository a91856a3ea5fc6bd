import { DataError, quote } from '../formats/data-error.ts';
import { type Binding, readsOf } from './binding.ts';
import type { Complain } from './mistake.ts';
import { contextsAt, type ShellContext } from './shell-context.ts';
import { type Template, textsOf } from './template.ts';

/** Shell text that names variables where its bindings stood, and the values of those. */
export interface Script {
  readonly text: string;
  readonly variables: Readonly<Record<string, string>>;
}

const nameOf = (index: number): string => `TUI_VALUE_${index + 1}`;

/** How to have the shell take a variable as one word. */
function reference(name: string, context: ShellContext): string {
  if (context === 'bare') return `"\${${name}}"`;
  return context === 'single' ? `'"\${${name}}"'` : `\${${name}}`;
}

/** A `$` or `\` just before a binding would act on the reference; it is meant as itself. */
function disarm(literal: string, context: ShellContext): string {
  if (context === 'single') return literal;
  return literal.replace(/\\[\s\S]|[\\$]$/g, (token) =>
    token.length === 2 ? token : `\\${token}`,
  );
}

/** Bound values travel in the environment, and never enter the script's text. */
export function shellScript(template: Template, complain: Complain): Binding<Script> {
  const { literals, bindings } = template;
  let end = -1;
  const slots = literals.slice(0, -1).map((literal) => {
    end += literal.length + 1;
    return end;
  });
  const contexts = contextsAt(literals.join('_'), slots);
  if (contexts.includes('literal-heredoc')) {
    const message = "a binding cannot reach into a quoted here-document: write <<END, not <<'END'";
    complain({ message, fragment: '<<' });
  }
  const pieces = literals.map((literal, index) => {
    const context = contexts[index];
    return context ? disarm(literal, context) + reference(nameOf(index), context) : literal;
  });
  const text = pieces.join('');
  return {
    reads: readsOf(bindings),
    evaluate(scope) {
      const entries = textsOf(template, scope).map((value, index) => {
        // A shell evaluates a variable in arithmetic as an expression, which in bash can run commands.
        if (contexts[index] === 'arithmetic' && !/^(?:-?\d+)?$/.test(value)) {
          throw new DataError(`only a whole number can be bound into $(( )), not ${quote(value)}`);
        }
        return [nameOf(index), value];
      });
      return { text, variables: Object.fromEntries(entries) };
    },
  };
}
