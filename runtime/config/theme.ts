import { existsSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { checks } from '../../schema/generated/checks.js';
import type { ThemeFile } from '../../schema/theme.ts';
import { unknown } from '../expressions/mistake.ts';
import { hasBinding } from '../expressions/template.ts';
import type { ThemeFormat } from '../theme/export.ts';
import { BLANK, extend } from '../theme/resolve.ts';
import type { ThemeSpec } from '../theme/theme.ts';
import { builtInPath, isBuiltIn } from './built-in.ts';
import { check } from './check.ts';
import { parseDocument } from './document.ts';
import { type Loading, pathFrom, readSource } from './files.ts';
import { type Place, type Problems, type SourceFile, startOf } from './problem.ts';
import { checkContrast, checkWords } from './theme/check.ts';
import { nestFlatKeys, parseConf } from './theme/flat.ts';
import { fromScheme, schemeOf, uncommentSlots } from './theme/foreign.ts';
import { themeNames, themePaths } from './theme-names.ts';
import { child, entriesOf, itemsOf, type MapTree, textOf } from './tree.ts';

export function isConf(name: string): boolean {
  return /\.(?:conf|kv)$/i.test(name);
}

/** The format that a file's name asks for. */
export function themeFormatOf(name = ''): ThemeFormat {
  if (isConf(name)) return 'conf';
  return extname(name).toLowerCase() === '.json' ? 'json' : 'yaml';
}

/**
 * Loads a theme by name or path. `namedAt` is where a file names it; without that it comes from the
 * command line. Whatever is wrong, some theme comes back, so that checking can go on.
 */
export function loadTheme(
  reference: string,
  loading: Loading,
  namedAt?: Place,
  chain: readonly string[] = [],
): ThemeSpec {
  // A built-in theme extends built-in ones, and the user's `dark` may extend the built-in `dark`.
  const isInside = namedAt !== undefined && isBuiltIn(namedAt.file.path);
  const paths = themePaths(reference).filter((path) => isBuiltIn(path) || !isInside);
  const known = paths.find((path) => !chain.includes(path)) ?? paths[0];
  const name = known ?? (namedAt ? pathFrom(namedAt.file.name, reference) : reference);
  const place = namedAt ?? startOf({ name, path: resolve(name), text: '' });
  let file: SourceFile | undefined;
  if (!known && /^[\w-]*$/.test(reference) && (reference === '' || !existsSync(name))) {
    loading.problems.error(place, unknown('theme', reference, themeNames()));
  } else if (chain.includes(resolve(name))) {
    const names = [...chain.slice(chain.indexOf(resolve(name))), name].map((path) =>
      basename(path),
    );
    loading.problems.error(place, `themes extend each other in a cycle: ${names.join(' → ')}`);
  } else {
    file = readSource(name, loading, namedAt);
  }
  const spec = file && readTheme(file, loading, chain);
  return spec ?? baseTheme(loading);
}

function baseTheme(loading: Loading): ThemeSpec {
  const file = readSource(builtInPath('themes', 'default') ?? '', loading);
  return (file && readTheme(file, loading)) ?? BLANK;
}

/** A theme file's content in the shape of our own YAML, whatever its format. */
export function parseTheme(file: SourceFile, problems: Problems): MapTree | undefined {
  const written = isConf(file.name)
    ? parseConf(file, problems)
    : parseDocument(uncommentSlots(file), 'theme', problems);
  const scheme = written && schemeOf(written);
  return written && (scheme ? fromScheme(written, scheme, problems) : nestFlatKeys(written));
}

export function readTheme(
  file: SourceFile,
  loading: Loading,
  chain: readonly string[] = [],
): ThemeSpec | undefined {
  const { problems } = loading;
  const tree = parseTheme(file, problems);
  if (!tree) return undefined;
  // Only `tui validate` checks our own, which spares most starts the loading of this validator.
  const isOurs = isBuiltIn(file.path);
  const isSound = isOurs && !loading.judgesContrast;
  if (!isSound) check(tree, [checks.files.theme], 'a theme', problems);
  const parent = child(tree, 'extends');
  const isRoot = file.path === builtInPath('themes', 'default');
  let base = BLANK;
  if (parent) base = loadTheme(textOf(parent) ?? '', loading, parent.place, [...chain, file.path]);
  else if (!isRoot) base = baseTheme(loading);
  const spec = extend(
    base,
    themeFile(tree, problems, isSound),
    basename(file.name, extname(file.name)),
  );
  if (!isSound) checkWords(tree, spec, problems);
  if (!isOurs && loading.judgesContrast) checkContrast(tree, spec, problems);
  return { ...spec, path: file.path };
}

/** What the tree says, leaving out whatever failed validation. */
function themeFile(tree: MapTree, problems: Problems, isSound: boolean): ThemeFile {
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
    const isValid = isSound || checks.files.theme.validate({ [key]: word });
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
