import { DataError, quote } from '../formats/data-error.ts';
import { type Binding, constant, readsOf } from './binding.ts';
import type { Reporter } from './diagnostic.ts';
import { type Evaluated, findEvaluated } from './shell/evaluation.ts';
import { parseShell } from './shell/parse.ts';
import type { Quoting, Syntax } from './shell/syntax.ts';
import { type Template, textsOf } from './template.ts';

/**
 * Shell text with variable references in place of its bindings, and the values of those variables.
 */
export interface Script {
  readonly text: string;
  readonly variables: Readonly<Record<string, string>>;
}

const variableName = (index: number): string => `TUI_VALUE_${index + 1}`;

/** What goes before and after a variable, so that it is one word and no pattern. */
const QUOTES: Readonly<Record<Quoting, readonly [string, string]>> = {
  bare: ['"', '"'],
  double: ['', ''],
  single: [`'"`, `"'`],
  'dollar-single': [`'"`, `"$'`],
};

/** What goes before and after a variable, so that it is outside any quotes. */
const UNQUOTES: typeof QUOTES = {
  bare: ['', ''],
  double: ['"', '"'],
  single: ["'", "'"],
  'dollar-single': ["'", "$'"],
};

/** A substitution inside a subscript or a list, or the name of another bound value. */
const RUNS_IF_EVALUATED = /^[^[(]*[[(].*(?:\$[({]|`|[<>]\()|TUI_(?:VALUE|INPUT)_/s;

function scriptText(literals: readonly string[], { slots }: Syntax): string {
  const pieces = literals.map((literal, index) => {
    const slot = slots.get(index);
    if (!slot) return literal;
    const [open, close] = (slot.isUnquotedPattern ? UNQUOTES : QUOTES)[slot.quoting];
    // A `$` or `\` would change the reference, so it moves from the script to the value.
    const before = literal.slice(0, literal.length - (slot.prefix?.length ?? 0));
    return `${before}${open}\${${variableName(index)}}${close}`;
  });
  return pieces.join('');
}

/** `before` is the character that comes before the value in the arithmetic. */
function toOperand(value: string, before: string): string {
  if (!/^(?:[-+]?\d+)?$/.test(value)) {
    throw new DataError(
      `only a whole number can be bound into the shell's arithmetic, not ${quote(value)}`,
    );
  }
  // The value goes on with a number, as in `0x…` or `10#…`, so its zeros count.
  if (/[\w#$\0]/.test(before)) return value;
  // To the shell, a leading zero means octal, and `--` is an operator.
  const decimal = value.replace(/^([-+]?)0+(?=\d)/, '$1');
  return before !== '' && decimal.startsWith(before) && /^[-+]/.test(decimal)
    ? ` ${decimal}`
    : decimal;
}

/** Values may stand side by side in one word, so they are judged together. */
function refuseCode(values: readonly string[], { indirect }: Evaluated): void {
  const text = values.filter((_, index) => indirect.has(index)).join('');
  if (!RUNS_IF_EVALUATED.test(text)) return;
  throw new DataError(
    `${quote(text)} could run a command where the shell reads it as a number or a variable's name`,
  );
}

/**
 * Binds shell text. Values are passed in environment variables, and never enter the script's text.
 * `related` has the literals of the other scripts that the same shell runs.
 */
export function shellScript(
  template: Template,
  report: Reporter,
  related: readonly Template['literals'][] = [],
): Binding<Script> {
  const { literals, bindings } = template;
  if (bindings.length === 0) return constant({ text: literals.join(''), variables: {} });
  const syntax = parseShell(literals);
  for (const { problem } of syntax.slots.values()) if (problem) report(problem);
  const evaluated = findEvaluated(syntax, related.map(parseShell));
  const text = scriptText(literals, syntax);
  return {
    reads: readsOf(bindings),
    evaluate(scope) {
      const values = textsOf(template, scope).map((bound, index) => {
        const slot = syntax.slots.get(index);
        const value = (slot?.prefix?.character ?? '') + bound;
        if (slot?.isUnquotedPattern) return value.replace(/[*?[\]\\()#%]/g, '\\$&');
        const before = evaluated.numbers.get(index);
        return before === undefined ? value : toOperand(value, before);
      });
      refuseCode(values, evaluated);
      const entries = values.map((value, index) => [variableName(index), value]);
      return { text, variables: Object.fromEntries(entries) };
    },
  };
}
