import { resolve } from 'node:path';
import type { RoleName, Shape } from '../../schema/shape.ts';
import { type Binding, constant, derive, THEME_READ } from '../expressions/binding.ts';
import { coerce, usesTheme } from '../expressions/coerce.ts';
import { promqlText } from '../expressions/promql.ts';
import { shellScript } from '../expressions/shell.ts';
import { databaseAddress, sqlQuery } from '../expressions/sql.ts';
import { styledText, templateMarkup } from '../expressions/styled-text.ts';
import {
  compileTemplate,
  hasBinding,
  joinTemplate,
  soleBinding,
  type Template,
} from '../expressions/template.ts';
import { headerText, targetText, urlText, withoutCredentials } from '../expressions/url.ts';
import { messageOf } from '../formats/data-error.ts';
import { compilePattern } from '../formats/regex.ts';
import { lintBoundMarkup } from './check/bound-markup.ts';
import { isDisplayText, lintTemplate } from './check/lints.ts';
import { checkColor, checkStyle } from './check/styles.ts';
import { type CompileContext, reporterAt } from './compile-context.ts';
import { pathFrom } from './files.ts';
import { findFormatter } from './registry.ts';
import { createNameResolver, withIntervals } from './resolve-names.ts';
import { type ScalarTree, type Tree, textOf } from './tree.ts';

/**
 * Roles that keep the text as written, whatever type YAML gave it: `title: 1.10` keeps its zero.
 */
const TEXT_ROLES = [
  'string',
  'text',
  'style',
  'color',
  'path',
  'image',
  'shell',
  'url',
  'header',
  'promql',
  'sql',
  'database',
  'jq',
  'regex',
];

function checkLiteral(
  text: string,
  shape: Shape,
  tree: Tree,
  { compilation, jqVars = [] }: CompileContext,
): void {
  const report = reporterAt(tree, compilation);
  const role = shape['x-role'];
  if (role === 'style') checkStyle(text, 'style', compilation.theme).forEach(report);
  const diagnostic = role === 'color' ? checkColor(text, compilation.theme) : undefined;
  if (diagnostic) report(diagnostic);
  try {
    if (role === 'regex') compilePattern(text);
  } catch (error) {
    report({ message: messageOf(error) });
  }
  if (role === 'jq') {
    const declarations = jqVars.map((name) => `null as $${name} | `).join('');
    compilation.jqPrograms.push({ text: declarations + text, place: tree.place });
  }
  if (role === 'url' && !(/^[a-z]+:\/\//i.test(text) && URL.canParse(text))) {
    report({
      message: `"${withoutCredentials(text)}" is not a URL: write it in full, as in http://localhost:8080/path`,
    });
  }
}

/**
 * Binds text for a shell, a server or the file system, escaping bound values as that target needs.
 * Returns undefined for any other role.
 */
function bindEscaped(
  role: RoleName | undefined,
  template: Template,
  tree: Tree,
  context: CompileContext,
): Binding | undefined {
  const resolvePath = (path: string): string => resolve(pathFrom(tree.place.file.path, path));
  switch (role) {
    case 'shell':
      return shellScript(template, reporterAt(tree, context.compilation), context.initScripts);
    case 'url':
      return urlText(template);
    case 'header':
      return headerText(template);
    case 'promql':
      return promqlText(template);
    case 'sql':
      return sqlQuery(textOf(tree) ?? '', template);
    case 'database':
      return databaseAddress(template, resolvePath);
    case 'path':
      return derive(joinTemplate(template), resolvePath);
    case 'image':
      return derive(joinTemplate(template), (text) =>
        /^(?:data:|$)/.test(text) ? text : resolvePath(text),
      );
    case 'target':
      return derive(targetText(template), (text) =>
        URL.canParse(text) ? text : resolvePath(text),
      );
    default:
      return undefined;
  }
}

/** Compiles one written value: a literal, a binding, or text with bindings in it. */
export function bindScalar(
  tree: ScalarTree,
  shape: Shape,
  context: CompileContext,
  bindParam: (arg: Tree) => Binding,
): Binding {
  const { compilation } = context;
  const role = shape['x-role'];
  const coerced = (binding: Binding): Binding =>
    derive(
      binding,
      (value, scope) => coerce(value, shape, scope),
      usesTheme(shape) ? [THEME_READ] : [],
    );
  const text =
    typeof tree.value === 'string' || TEXT_ROLES.includes(role ?? '') ? textOf(tree) : undefined;
  if (text === undefined) return coerced(constant(tree.value));

  const report = reporterAt(tree, compilation);
  const resolveName = createNameResolver(tree, context, bindParam);
  const template = compileTemplate(text, {
    resolveName: role === 'promql' ? withIntervals(resolveName, context) : resolveName,
    report,
    formatter: (name) => findFormatter(name, compilation.registry, report),
  });
  const lints = lintTemplate(template, shape, context);
  lints.forEach(report);
  if (isDisplayText(shape)) lintBoundMarkup(text, template, compilation.theme).forEach(report);
  if (!hasBinding(text)) checkLiteral(text, shape, tree, context);
  const escaped = bindEscaped(role, template, tree, context);
  if (escaped) return escaped;
  const sole = soleBinding(template);
  // An omitted `when` defaults to true, but one that is bound to a missing value must be false.
  if (sole && shape.type === 'boolean') return coerced(derive(sole, (value) => value ?? false));
  // Skip markup after a lint: the braces of a malformed binding would be reported again as a tag.
  if (sole || !isDisplayText(shape) || lints.length > 0)
    return coerced(sole ?? joinTemplate(template));
  const markup = templateMarkup(template);
  for (const tag of markup.tags) checkStyle(tag, 'tag', compilation.theme).forEach(report);
  return styledText(template, markup);
}
