/** Finds markup inside a binding, as in `${{ ok ? '{green}up{/}' : 'down' }}`, which is shown as written. */
import type { Diagnostic } from '../../expressions/diagnostic.ts';
import { type Expression, parseExpression } from '../../expressions/parse.ts';
import type { Template } from '../../expressions/template.ts';
import { parseMarkup } from '../../screen/markup.ts';
import type { Theme } from '../../theme/theme.ts';
import { checkStyle } from './styles.ts';

const MESSAGE =
  "a binding's result holds no markup, so this tag is shown as written: use style, as in " +
  "style: \"${{ ok ? 'green' : 'red' }}\", or put the tag outside the binding";

/** The text inside each binding, found from the literals round it. */
function sourcesOf(text: string, { literals }: Template): string[] {
  let start = literals[0]?.length ?? 0;
  return literals.slice(1).map((literal, index) => {
    const isLast = index === literals.length - 2;
    const end = isLast ? text.length - literal.length - 2 : text.indexOf(`}}${literal}\${{`, start);
    const source = text.slice(start + '${{'.length, end);
    start = end + '}}'.length + literal.length;
    return source;
  });
}

/** The string literals that can be an expression's result, unlike those that it only compares. */
function resultsOf(expression: Expression): string[] {
  switch (expression.kind) {
    case 'literal':
      return typeof expression.value === 'string' ? [expression.value] : [];
    case 'choice':
      return [expression.yes, expression.no].flatMap(resultsOf);
    case 'binary':
      return ['??', '||', '&&'].includes(expression.operator)
        ? [expression.left, expression.right].flatMap(resultsOf)
        : [];
    case 'list':
      return expression.items.flatMap(resultsOf);
    case 'field':
    case 'pipe':
      return resultsOf(expression.of);
    default:
      return [];
  }
}

function tagsIn(source: string, theme: Theme): string[] {
  let expression: Expression;
  try {
    expression = parseExpression(source);
  } catch {
    // Compiling the binding has reported this.
    return [];
  }
  // A lone literal with no closing tag is a way to show braces.
  if (expression.kind === 'literal' && !source.includes('{/')) return [];
  return resultsOf(expression)
    .flatMap((result) => parseMarkup(result).tags)
    .filter((tag) => checkStyle(tag, 'tag', theme).length === 0);
}

export function lintBoundMarkup(text: string, template: Template, theme: Theme): Diagnostic[] {
  return sourcesOf(text, template).flatMap((source) => {
    const [tag] = source.includes('{') ? tagsIn(source, theme) : [];
    return tag === undefined ? [] : [{ message: MESSAGE, fragment: `{${tag}}`, isWarning: true }];
  });
}
