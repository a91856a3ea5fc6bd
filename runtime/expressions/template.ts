import { toText } from '../screen/text.ts';
import { type Binding, derive, readsOf, type Scope } from './binding.ts';
import { compileExpression, type ExpressionContext } from './compile.ts';

/**
 * Text with `${{ … }}` bindings. Literals and bindings alternate, with a literal first and last.
 */
export interface Template {
  readonly literals: readonly string[];
  readonly bindings: readonly Binding[];
}

const OPEN = '${{';

export function hasBinding(value: unknown): value is `${string}${typeof OPEN}${string}` {
  return typeof value === 'string' && value.includes(OPEN);
}

/** The offset of the first `}}` after `start` that is not inside quotes. */
function findClose(text: string, start: number): number {
  let quote: string | undefined;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (quote === undefined && text.startsWith('}}', at)) return at;
    if (quote !== undefined && character === '\\') at++;
    else if (character === quote) quote = undefined;
    else if (character === '"' || character === "'") quote ??= character;
  }
  // A quote is unclosed: leave that for the expression parser to report.
  return text.indexOf('}}', start);
}

/** A part of a text, from the offset `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Where a text's bindings are, with their braces. */
export function bindingSpans(text: string): Span[] {
  const spans: Span[] = [];
  for (let start = text.indexOf(OPEN); start >= 0; ) {
    const close = findClose(text, start + OPEN.length);
    if (close < 0) break;
    spans.push({ start, end: close + 2 });
    start = text.indexOf(OPEN, close + 2);
  }
  return spans;
}

function observed(expression: Binding): Binding {
  return derive(expression, (value, scope) => {
    scope.onValue?.(value, expression);
    return value;
  });
}

export function compileTemplate(text: string, context: ExpressionContext): Template {
  const literals: string[] = [];
  const bindings: Binding[] = [];
  let offset = 0;
  for (const { start, end } of bindingSpans(text)) {
    literals.push(text.slice(offset, start));
    bindings.push(observed(compileExpression(text.slice(start + OPEN.length, end - 2), context)));
    offset = end;
  }
  const unclosed = text.indexOf(OPEN, offset);
  if (unclosed < 0) return { literals: [...literals, text.slice(offset)], bindings };
  const message = 'this binding has no closing }}. If it holds " #", put the value in quotes';
  context.report({ message, fragment: text.slice(unclosed).split('\n')[0] });
  return { literals: [...literals, text.slice(offset, unclosed)], bindings };
}

/** The binding, if the template is nothing else. A YAML block's last newline does not count. */
export function soleBinding({ literals, bindings }: Template): Binding | undefined {
  const isAlone = bindings.length === 1 && literals[0] === '' && /^\n*$/.test(literals[1] ?? '');
  return isAlone ? bindings[0] : undefined;
}

export function textsOf(template: Template, scope: Scope): string[] {
  return template.bindings.map((binding) => toText(binding.evaluate(scope)));
}

/**
 * Joins a template into text. `encode` is called with each bound value and all the text before it.
 */
export function joinTemplate(
  template: Template,
  encode: (text: string, before: string) => string = (text) => text,
): Binding<string> {
  const [first = '', ...rest] = template.literals;
  return {
    reads: readsOf(template.bindings),
    evaluate(scope) {
      let text = first;
      let index = 0;
      for (const binding of template.bindings)
        text += encode(toText(binding.evaluate(scope)), text) + rest[index++];
      return text;
    },
  };
}
