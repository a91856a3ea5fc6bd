/** Values that are valid as they stand, but most likely do not say what their author meant. */
import type { Shape } from '../../../schema/shape.ts';
import type { Mistake } from '../../expressions/mistake.ts';
import { hasBinding, type Template } from '../../expressions/template.ts';
import { isKnownName } from '../names.ts';
import { complainAt, type Setting } from '../setting.ts';
import { NEEDS_DOLLAR } from '../syntax.ts';
import { type Tree, textOf } from '../tree.ts';

const ALMOST_BINDING =
  /(?<![${])\{\{(\s*)!?([A-Za-z_]\w*)[^{}]*\}\}|\$\{\s*([A-Za-z_]\w*)([. ][^{}]*)?\}/g;
const SHELL_VARIABLE = /\$\{([A-Z][A-Z\d_]+)\}|\$([A-Z][A-Z\d_]+)\b/;

export function isForScreen({ 'x-role': role }: Shape): boolean {
  return role === 'text' || role === 'data';
}

/** Docker's `{{.Names}}` and the shell's `${x}` are left alone; they name nothing of ours. */
function almostBindings(literal: string, shape: Shape, setting: Setting): Mistake[] {
  return [...literal.matchAll(ALMOST_BINDING)].flatMap(([fragment, space, braced, word, rest]) => {
    const isOurs = isKnownName(braced ?? word ?? '', setting) || braced === 'params';
    const mayBeVariable = word !== undefined && rest === undefined;
    const isSlip = isForScreen(shape) ? isOurs || space : isOurs && !mayBeVariable;
    const message = braced ? NEEDS_DOLLAR : 'a binding has two braces: write ${{ … }}';
    return isSlip ? [{ message, fragment }] : [];
  });
}

/** `${{ n }} > 3` is the text "2 > 3", which counts as true. */
function operatorOutside({ literals, bindings }: Template, { type }: Shape): Mistake[] {
  const outside = bindings.length > 0 ? literals.join('') : '';
  if (type === 'boolean' && outside.trim() !== '')
    return [{ message: 'the whole condition goes inside one binding, as in ${{ n > 3 }}' }];
  if ((type === 'number' || type === 'integer') && /[*/+]|\s-\s/.test(outside))
    return [{ message: 'arithmetic goes inside the binding, as in ${{ n * 2 }}' }];
  return [];
}

function shellVariable(literal: string, { 'x-role': role }: Shape): Mistake[] {
  const isUnexpanded = role === 'path' || role === 'url' || role === 'header';
  const [fragment, braced, bare] = (isUnexpanded && SHELL_VARIABLE.exec(literal)) || [];
  const message = `no shell reads this: for the variable, write \${{ env.${braced ?? bare} }}`;
  return fragment ? [{ message, fragment, isWarning: true }] : [];
}

export function slipsIn(template: Template, shape: Shape, setting: Setting): Mistake[] {
  if (shape['x-role'] === 'jq' || shape['x-role'] === 'regex') return [];
  return [
    ...operatorOutside(template, shape),
    ...template.literals.flatMap((literal) => [
      ...almostBindings(literal, shape, setting),
      ...shellVariable(literal, shape),
    ]),
  ];
}

/** `data: jobs`, where `jobs` is a source. A name alone in quotes is taken to be meant as a word. */
export function noticeUnboundSource(tree: Tree, shape: Shape, { project }: Setting): void {
  const text = textOf(tree) ?? '';
  const [, name = '', path] = /^(\w+)((?:\.\w+)*)$/.exec(text) ?? [];
  if (!project.sources.has(name)) return;
  const isQuoted = `"'`.includes(tree.place.file.text.charAt(tree.place.start));
  const isFile = shape['x-role'] === 'path' || shape['x-role'] === 'image';
  if (isFile || (isQuoted && !path)) return;
  const message = `this is plain text: to read the source, write \${{ ${text} }}`;
  complainAt(tree, project)({ message, isWarning: true });
}

/** Text for each item or number that reads neither, such as `format: "%.2f"`. */
export function noticeUniformText(tree: Tree, shape: Shape, { project }: Setting): void {
  if (shape['x-role'] !== 'text' || shape['x-uniform'] || hasBinding(textOf(tree))) return;
  if (shape['x-offers'] === 'item') {
    const advice = 'write ${{ item }} in it, or use title to name the widget';
    project.problems.warn(tree.place, `this is shown for every item: ${advice}`);
  } else if (shape['x-offers'] === 'value' && textOf(tree)?.trim()) {
    const advice = 'write a binding such as ${{ value | fixed(2) }}, or use unit';
    project.problems.warn(tree.place, `this is shown in place of every number: ${advice}`);
  }
}
