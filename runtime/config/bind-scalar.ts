import { resolve } from 'node:path';
import type { RoleName, Shape } from '../../schema/shape.ts';
import { type Binding, constant, derive, THEME_READ } from '../expressions/binding.ts';
import { conform, usesTheme } from '../expressions/conform.ts';
import type { Complain } from '../expressions/mistake.ts';
import { promqlText } from '../expressions/promql.ts';
import { shellScript } from '../expressions/shell.ts';
import { styledText, templateMarkup } from '../expressions/styled.ts';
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
import { isForScreen, slipsIn } from './check/slips.ts';
import { colorMistake, styleMistakes } from './check/styles.ts';
import { pathFrom } from './files.ts';
import { lookupIn } from './names.ts';
import { complainAt, type Setting } from './setting.ts';
import { type ScalarTree, type Tree, textOf } from './tree.ts';
import { findFormatter } from './vocabulary.ts';

/** Roles that are text however YAML read them, so that `title: 1.10` keeps its zero. */
const TEXTUAL = [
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
  'jq',
  'regex',
];

function checkLiteral(text: string, shape: Shape, tree: Tree, { project }: Setting): void {
  const complain = complainAt(tree, project);
  const role = shape['x-role'];
  if (role === 'style') styleMistakes(text, 'style', project.theme).forEach(complain);
  const mistake = role === 'color' ? colorMistake(text, project.theme) : undefined;
  if (mistake) complain(mistake);
  try {
    if (role === 'regex') compilePattern(text);
  } catch (error) {
    complain({ message: messageOf(error) });
  }
  if (role === 'jq') project.jqPrograms.push({ text, place: tree.place });
  if (role === 'url' && !(/^[a-z]+:\/\//i.test(text) && URL.canParse(text))) {
    complain({
      message: `"${withoutCredentials(text)}" is not a URL: write it in full, as in http://localhost:8080/path`,
    });
  }
}

/** Text for a shell, a server or the file system, each of which has its own way to keep data as data. */
function encodedFor(
  role: RoleName | undefined,
  template: Template,
  tree: Tree,
  complain: Complain,
): Binding | undefined {
  const beside = (path: string): string => resolve(pathFrom(tree.place.file.path, path));
  switch (role) {
    case 'shell':
      return shellScript(template, complain);
    case 'url':
      return urlText(template);
    case 'header':
      return headerText(template);
    case 'promql':
      return promqlText(template);
    case 'path':
      return derive(joinTemplate(template), beside);
    case 'image':
      return derive(joinTemplate(template), (text) =>
        /^(?:data:|$)/.test(text) ? text : beside(text),
      );
    case 'target':
      return derive(targetText(template), (text) => (URL.canParse(text) ? text : beside(text)));
    default:
      return undefined;
  }
}

/** Compiles one written value: a literal, a binding, or text with bindings in it. */
export function bindScalar(
  tree: ScalarTree,
  shape: Shape,
  setting: Setting,
  bindParam: (arg: Tree) => Binding,
): Binding {
  const { project } = setting;
  const role = shape['x-role'];
  const conformed = (binding: Binding): Binding =>
    derive(
      binding,
      (value, scope) => conform(value, shape, scope),
      usesTheme(shape) ? [THEME_READ] : [],
    );
  const text =
    typeof tree.value === 'string' || TEXTUAL.includes(role ?? '') ? textOf(tree) : undefined;
  if (text === undefined) return conformed(constant(tree.value));

  const complain = complainAt(tree, project);
  const template = compileTemplate(text, {
    lookup: lookupIn(tree, setting, bindParam),
    complain,
    formatter: (name) => findFormatter(name, project.vocabulary, complain),
  });
  const slips = slipsIn(template, shape, setting);
  slips.forEach(complain);
  if (!hasBinding(text)) checkLiteral(text, shape, tree, setting);
  const encoded = encodedFor(role, template, tree, complain);
  if (encoded) return encoded;
  const sole = soleBinding(template);
  // Left out, `when` is true; but bound to something that is missing, it is not.
  if (sole && shape.type === 'boolean') return conformed(derive(sole, (value) => value ?? false));
  // The braces of a failed binding would be reported again, as a tag.
  if (sole || !isForScreen(shape) || slips.length > 0)
    return conformed(sole ?? joinTemplate(template));
  const markup = templateMarkup(template);
  for (const tag of markup.tags) styleMistakes(tag, 'tag', project.theme).forEach(complain);
  return styledText(template, markup);
}
