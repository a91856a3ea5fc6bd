/** Lints: values that are valid, but probably not what their author meant. */
import type { Shape } from '../../../schema/shape.ts';
import type { Diagnostic } from '../../expressions/diagnostic.ts';
import { hasBinding, type Template } from '../../expressions/template.ts';
import { type CompileContext, reporterAt } from '../compile-context.ts';
import { isKnownName } from '../resolve-names.ts';
import { type Tree, textOf } from '../tree.ts';
import { NEEDS_DOLLAR } from '../yaml-errors.ts';

const MALFORMED_BINDING =
  /(?<![${])\{\{(\s*)!?([A-Za-z_]\w*)[^{}]*\}\}|\$\{\s*([A-Za-z_]\w*)([. ][^{}]*)?\}/g;
const SHELL_VARIABLE = /\$\{([A-Z][A-Z\d_]+)\}|\$([A-Z][A-Z\d_]+)\b/;

export function isDisplayText({ 'x-role': role }: Shape): boolean {
  return role === 'text' || role === 'data';
}

/**
 * Finds `{{ x }}` and `${ x }` meant as bindings. Docker's `{{.Names}}` and the shell's `${x}` are
 * allowed, as they use none of the dashboard's names.
 */
function lintMalformedBindings(
  literal: string,
  shape: Shape,
  context: CompileContext,
): Diagnostic[] {
  return [...literal.matchAll(MALFORMED_BINDING)].flatMap(
    ([fragment, space, braced, word, rest]) => {
      const isKnown = isKnownName(braced ?? word ?? '', context) || braced === 'params';
      const mayBeVariable = word !== undefined && rest === undefined;
      const isMalformed = isDisplayText(shape) ? isKnown || space : isKnown && !mayBeVariable;
      const message = braced ? NEEDS_DOLLAR : 'a binding has two braces: write ${{ … }}';
      return isMalformed ? [{ message, fragment }] : [];
    },
  );
}

/**
 * Finds an operator outside its binding: `${{ n }} > 3` is the text "2 > 3", which counts as true.
 */
function lintOperatorOutside({ literals, bindings }: Template, { type }: Shape): Diagnostic[] {
  const outside = bindings.length > 0 ? literals.join('') : '';
  if (type === 'boolean' && outside.trim() !== '')
    return [{ message: 'the whole condition goes inside one binding, as in ${{ n > 3 }}' }];
  if ((type === 'number' || type === 'integer') && /[*/+]|\s-\s/.test(outside))
    return [{ message: 'arithmetic goes inside the binding, as in ${{ n * 2 }}' }];
  return [];
}

function lintShellVariable(literal: string, { 'x-role': role }: Shape): Diagnostic[] {
  const isUnexpanded = role === 'path' || role === 'url' || role === 'header';
  const [fragment, braced, bare] = (isUnexpanded && SHELL_VARIABLE.exec(literal)) || [];
  const message = `no shell reads this: for the variable, write \${{ env.${braced ?? bare} }}`;
  return fragment ? [{ message, fragment, isWarning: true }] : [];
}

export function lintTemplate(
  template: Template,
  shape: Shape,
  context: CompileContext,
): Diagnostic[] {
  if (shape['x-role'] === 'jq' || shape['x-role'] === 'regex') return [];
  return [
    ...lintOperatorOutside(template, shape),
    ...template.literals.flatMap((literal) => [
      ...lintMalformedBindings(literal, shape, context),
      ...lintShellVariable(literal, shape),
    ]),
  ];
}

/**
 * Warns of `data: jobs` where `jobs` is a source. A quoted name with no path is taken as intended
 * text.
 */
export function warnUnboundSource(tree: Tree, shape: Shape, { compilation }: CompileContext): void {
  const text = textOf(tree) ?? '';
  const [, name = '', path] = /^(\w+)((?:\.\w+)*)$/.exec(text) ?? [];
  if (!compilation.sources.has(name)) return;
  const isQuoted = `"'`.includes(tree.place.file.text.charAt(tree.place.start));
  const isFile = shape['x-role'] === 'path' || shape['x-role'] === 'image';
  if (isFile || (isQuoted && !path)) return;
  const message = `this is plain text: to read the source, write \${{ ${text} }}`;
  reporterAt(tree, compilation)({ message, isWarning: true });
}

/**
 * Warns of per-item text that has no binding, and so is the same for every item: `format: "%.2f"`.
 */
export function warnConstantText(tree: Tree, shape: Shape, { compilation }: CompileContext): void {
  if (shape['x-role'] !== 'text' || shape['x-uniform'] || hasBinding(textOf(tree))) return;
  if (shape['x-offers'] === 'item') {
    const hint = 'write ${{ item }} in it, or use title to name the widget';
    compilation.problems.warn(tree.place, `this is shown for every item: ${hint}`);
  } else if (shape['x-offers'] === 'value' && textOf(tree)?.trim()) {
    const hint = 'write a binding such as ${{ value | fixed(2) }}, or use unit';
    compilation.problems.warn(tree.place, `this is shown in place of every number: ${hint}`);
  }
}
