/** Loads theme files, following `extends`. */
import { existsSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { checks } from '../../schema/generated/checks.js';
import type { ThemeFile } from '../../schema/theme.ts';
import { describeUnknown } from '../expressions/suggestions.ts';
import { hasBinding } from '../expressions/template.ts';
import type { ThemeFormat } from '../theme/export.ts';
import { EMPTY_THEME_SPEC, extendTheme } from '../theme/resolve.ts';
import type { ThemeSpec } from '../theme/theme.ts';
import { builtInPath, isBuiltInTheme } from './built-in.ts';
import { parseDocument } from './document.ts';
import { type LoadContext, pathFrom, readSourceFile } from './files.ts';
import { type Place, type Problems, type SourceFile, startOf } from './problem.ts';
import { checkColorsAndStyles, checkContrast } from './theme/check.ts';
import { fromScheme, schemeOf, uncommentSlots } from './theme/color-schemes.ts';
import { nestFlatKeys, parseConf } from './theme/flat-format.ts';
import { themeNames, themePaths } from './theme-names.ts';
import { child, entriesOf, itemsOf, type MapTree, textOf } from './tree.ts';
import { validateMap } from './validate.ts';

export function isConf(name: string): boolean {
  return /\.(?:conf|kv)$/i.test(name);
}

/** The theme format that a file's extension implies. */
export function themeFormatOf(name = ''): ThemeFormat {
  if (isConf(name)) return 'conf';
  return extname(name).toLowerCase() === '.json' ? 'json' : 'yaml';
}

/**
 * Loads a theme by name or path. `namedAt` is where a file refers to it, and is absent for the
 * command line. On an error it returns the default theme, so that validation can continue.
 */
export function loadTheme(
  reference: string,
  context: LoadContext,
  namedAt?: Place,
  chain: readonly string[] = [],
): ThemeSpec {
  // A built-in theme extends built-in ones, and the user's `dark` may extend the built-in `dark`.
  const isFromBuiltIn = namedAt !== undefined && isBuiltInTheme(namedAt.file.path);
  const paths = themePaths(reference).filter((path) => isBuiltInTheme(path) || !isFromBuiltIn);
  const known = paths.find((path) => !chain.includes(path)) ?? paths[0];
  const name = known ?? (namedAt ? pathFrom(namedAt.file.name, reference) : reference);
  const place = namedAt ?? startOf({ name, path: resolve(name), text: '' });
  let file: SourceFile | undefined;
  if (!known && /^[\w-]*$/.test(reference) && (reference === '' || !existsSync(name))) {
    context.problems.error(place, describeUnknown('theme', reference, themeNames()));
  } else if (chain.includes(resolve(name))) {
    const names = [...chain.slice(chain.indexOf(resolve(name))), name].map((path) =>
      basename(path),
    );
    context.problems.error(place, `themes extend each other in a cycle: ${names.join(' → ')}`);
  } else {
    file = readSourceFile(name, context, namedAt);
  }
  const spec = file && readTheme(file, context, chain);
  return spec ?? baseTheme(context);
}

function baseTheme(context: LoadContext): ThemeSpec {
  const file = readSourceFile(builtInPath('themes', 'default') ?? '', context);
  return (file && readTheme(file, context)) ?? EMPTY_THEME_SPEC;
}

/** Parses a theme file of any supported format to the tree of a YAML theme. */
export function parseTheme(file: SourceFile, problems: Problems): MapTree | undefined {
  const written = isConf(file.name)
    ? parseConf(file, problems)
    : parseDocument(uncommentSlots(file), 'theme', problems);
  const scheme = written && schemeOf(written);
  return written && (scheme ? fromScheme(written, scheme, problems) : nestFlatKeys(written));
}

export function readTheme(
  file: SourceFile,
  context: LoadContext,
  chain: readonly string[] = [],
): ThemeSpec | undefined {
  const { problems } = context;
  const tree = parseTheme(file, problems);
  if (!tree) return undefined;
  // Only `tui validate` checks built-in themes, so most runs never load this validator.
  const isBuiltInFile = isBuiltInTheme(file.path);
  const skipsValidation = isBuiltInFile && !context.checksContrast;
  if (!skipsValidation) validateMap(tree, [checks.files.theme], 'a theme', problems);
  const parent = child(tree, 'extends');
  const isRoot = file.path === builtInPath('themes', 'default');
  let base = EMPTY_THEME_SPEC;
  if (parent) base = loadTheme(textOf(parent) ?? '', context, parent.place, [...chain, file.path]);
  else if (!isRoot) base = baseTheme(context);
  const spec = extendTheme(
    base,
    toThemeFile(tree, problems, skipsValidation),
    basename(file.name, extname(file.name)),
  );
  if (!skipsValidation) checkColorsAndStyles(tree, spec, problems);
  if (!isBuiltInFile && context.checksContrast) checkContrast(tree, spec, problems);
  return { ...spec, path: file.path };
}

/** Converts a theme's tree to plain data, leaving out values that failed validation. */
function toThemeFile(tree: MapTree, problems: Problems, skipsValidation: boolean): ThemeFile {
  const words = (key: string): Record<string, string> =>
    Object.fromEntries(
      entriesOf(child(tree, key)).flatMap(([name, { value }]) => {
        const word = textOf(value);
        return word === undefined ? [] : [[name, word]];
      }),
    );
  const choice = <Key extends 'levels' | 'border'>(key: Key): ThemeFile[Key] => {
    const value = child(tree, key);
    const word = textOf(value);
    if (value && hasBinding(word)) problems.error(value.place, 'a theme cannot hold bindings');
    const isValid = skipsValidation || checks.files.theme.validate({ [key]: word });
    return isValid ? (word as ThemeFile[Key]) : undefined;
  };
  const series = itemsOf(child(tree, 'series')).flatMap((item) => textOf(item) ?? []);
  return {
    name: textOf(child(tree, 'name')),
    colors: words('colors'),
    series: series.length > 0 ? series : undefined,
    levels: choice('levels') ?? words('levels'),
    styles: words('styles'),
    border: choice('border'),
  };
}
