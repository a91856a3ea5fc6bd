import { toText } from '../screen/text.ts';
import { type Binding, readsOf, type Scope } from './binding.ts';
import { compileExpression, type Meanings } from './compile.ts';

/** Text with bindings in it: one more literal than there are bindings, which stand between them. */
export interface Template {
  readonly literals: readonly string[];
  readonly bindings: readonly Binding[];
}

const OPEN = '${{';

export function hasBinding(value: unknown): value is `${string}${typeof OPEN}${string}` {
  return typeof value === 'string' && value.includes(OPEN);
}

/** Where the `}}` after `start` is, passing over any within quotes. */
function findClose(text: string, start: number): number {
  let quote: string | undefined;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (quote === undefined && text.startsWith('}}', at)) return at;
    if (quote !== undefined && character === '\\') at++;
    else if (character === quote) quote = undefined;
    else if (character === '"' || character === "'") quote ??= character;
  }
  // An unclosed quote is the expression's mistake to report.
  return text.indexOf('}}', start);
}

export function compileTemplate(text: string, meanings: Meanings): Template {
  const literals: string[] = [];
  const bindings: Binding[] = [];
  let offset = 0;
  for (let open = text.indexOf(OPEN); open >= 0; open = text.indexOf(OPEN, offset)) {
    const close = findClose(text, open + OPEN.length);
    if (close < 0) {
      const message = 'this binding has no closing }}. If it holds " #", put the value in quotes';
      meanings.complain({ message, fragment: text.slice(open).split('\n')[0] });
      return { literals: [...literals, text.slice(offset, open)], bindings };
    }
    literals.push(text.slice(offset, open));
    bindings.push(compileExpression(text.slice(open + OPEN.length, close), meanings));
    offset = close + 2;
  }
  return { literals: [...literals, text.slice(offset)], bindings };
}

/** The binding, if the template is nothing else. A YAML block's last newline does not count. */
export function soleBinding({ literals, bindings }: Template): Binding | undefined {
  const isAlone = bindings.length === 1 && literals[0] === '' && /^\n*$/.test(literals[1] ?? '');
  return isAlone ? bindings[0] : undefined;
}

export function textsOf(template: Template, scope: Scope): string[] {
  return template.bindings.map((binding) => toText(binding.evaluate(scope)));
}

/** Joins a template into text. `encode` sees each bound value, and all the text before it. */
export function joinTemplate(
  template: Template,
  encode: (text: string, before: string) => string = (text) => text,
): Binding<string> {
  const [first = '', ...rest] = template.literals;
  return {
    reads: readsOf(template.bindings),
    evaluate: (scope) =>
      textsOf(template, scope).reduce(
        (before, text, index) => before + encode(text, before) + rest[index],
        first,
      ),
  };
}
