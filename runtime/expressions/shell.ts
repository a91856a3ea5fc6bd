import { DataError, quote } from '../formats/data-error.ts';
import { type Binding, readsOf } from './binding.ts';
import type { Reporter } from './diagnostic.ts';
import { contextsAt, type ShellContext } from './shell-context.ts';
import { type Template, textsOf } from './template.ts';

/**
 * Shell text with variable references in place of its bindings, and the values of those variables.
 */
export interface Script {
  readonly text: string;
  readonly variables: Readonly<Record<string, string>>;
}

const variableName = (index: number): string => `TUI_VALUE_${index + 1}`;

/** A reference to a variable, quoted so that it expands to one word in this context. */
function reference(name: string, context: ShellContext): string {
  if (context === 'bare') return `"\${${name}}"`;
  return context === 'single' ? `'"\${${name}}"'` : `\${${name}}`;
}

/**
 * Escapes a `$` or `\` just before a binding, which would otherwise change the variable reference.
 */
function escapeTrailing(literal: string, context: ShellContext): string {
  if (context === 'single') return literal;
  return literal.replace(/\\[\s\S]|[\\$]$/g, (token) =>
    token.length === 2 ? token : `\\${token}`,
  );
}

/**
 * Binds shell text. Values are passed in environment variables, and never enter the script's text.
 */
export function shellScript(template: Template, report: Reporter): Binding<Script> {
  const { literals, bindings } = template;
  let end = -1;
  const slots = literals.slice(0, -1).map((literal) => {
    end += literal.length + 1;
    return end;
  });
  const contexts = contextsAt(literals.join('_'), slots);
  if (contexts.includes('literal-heredoc')) {
    const message = "a binding cannot reach into a quoted here-document: write <<END, not <<'END'";
    report({ message, fragment: '<<' });
  }
  const pieces = literals.map((literal, index) => {
    const context = contexts[index];
    return context
      ? escapeTrailing(literal, context) + reference(variableName(index), context)
      : literal;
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
        return [variableName(index), value];
      });
      return { text, variables: Object.fromEntries(entries) };
    },
  };
}
