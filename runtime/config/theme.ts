import { existsSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { checks } from '../../schema/generated/checks.js';
import type { ThemeFile } from '../../schema/theme.ts';
import { type Mistake, unknown } from '../expressions/mistake.ts';
import { hasBinding } from '../expressions/template.ts';
import { styleWords } from '../screen/style-words.ts';
import { BLANK, extend, resolveTheme } from '../theme/resolve.ts';
import type { ThemeSpec } from '../theme/theme.ts';
import { builtInNames, builtInPath } from './built-in.ts';
import { check } from './check.ts';
import { parseDocument } from './document.ts';
import { type Loading, pathFrom, readSource } from './files.ts';
import { nestFlatKeys, parseConf } from './flat-theme.ts';
import { narrow, type Place, type Problems, type SourceFile, startOf } from './problem.ts';
import { colorMistake, styleMistakes } from './style-check.ts';
import { child, entriesOf, itemsOf, type MapTree, type Tree, textOf } from './tree.ts';

export function isConf(name: string): boolean {
  return /\.(?:conf|kv)$/i.test(name);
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
  const builtIn = builtInPath('themes', reference);
  const name = builtIn ?? (namedAt ? pathFrom(namedAt.file.name, reference) : reference);
  const place = namedAt ?? startOf({ name, path: resolve(name), text: '' });
  let file: SourceFile | undefined;
  if (!builtIn && /^[\w-]*$/.test(reference) && (reference === '' || !existsSync(name))) {
    loading.problems.error(place, unknown('theme', reference, builtInNames('themes')));
  } else if (chain.includes(resolve(name))) {
    const names = [...chain.slice(chain.indexOf(resolve(name))), name].map((path) =>
      basename(path),
    );
    loading.problems.error(place, `themes extend each other in a cycle: ${names.join(' → ')}`);
  } else {
    file = readSource(name, loading, namedAt);
  }
  const spec = file && readTheme(file, loading, chain);
  return spec ?? (reference === 'default' ? BLANK : loadTheme('default', loading));
}

export function readTheme(
  file: SourceFile,
  loading: Loading,
  chain: readonly string[] = [],
): ThemeSpec | undefined {
  const { problems } = loading;
  const written = isConf(file.name)
    ? parseConf(file, problems)
    : parseDocument(file, 'theme', problems);
  if (!written) return undefined;
  const tree = nestFlatKeys(written);
  check(tree, [checks.files.theme], 'a theme', problems);
  const parent = child(tree, 'extends');
  const isRoot = file.path === builtInPath('themes', 'default');
  const base = isRoot
    ? BLANK
    : loadTheme(textOf(parent) ?? 'default', loading, parent?.place, [...chain, file.path]);
  const spec = extend(base, themeFile(tree, problems), basename(file.name, extname(file.name)));
  checkWords(tree, spec, problems);
  return spec;
}

/** What the tree says, leaving out whatever failed validation. */
function themeFile(tree: MapTree, problems: Problems): ThemeFile {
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
    return checks.files.theme.validate({ [key]: word }) ? (word as ThemeFile[Key]) : undefined;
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

/** The names from `start` back to itself, if following `next` leads there. */
function cycleFrom(start: string, next: (name: string) => string[]): string[] | undefined {
  const paths = [[start]];
  const seen = new Set<string>();
  for (const path of paths) {
    for (const name of next(path.at(-1) ?? '')) {
      if (name === start) return [...path, name];
      if (!seen.has(name)) paths.push([...path, name]);
      seen.add(name);
    }
  }
  return undefined;
}

function checkWords(tree: MapTree, spec: ThemeSpec, problems: Problems): void {
  const theme = resolveTheme(spec);
  const report = (value: Tree, find: (text: string) => (Mistake | undefined)[]): void => {
    const text = textOf(value);
    for (const mistake of text === undefined ? [] : find(text)) {
      if (mistake) problems.error(narrow(value.place, mistake.fragment), mistake.message);
    }
  };
  // A word that names one of the theme's colours is sound here, even if that colour is not.
  const asColor = (word: string) => [word in spec.colors ? undefined : colorMistake(word, theme)];
  const asStyle = (words: string) =>
    styleMistakes(words, 'style', theme).filter(({ fragment = '' }) => !(fragment in spec.colors));
  for (const item of itemsOf(child(tree, 'series'))) report(item, asColor);
  for (const [, { value }] of entriesOf(child(tree, 'levels'))) report(value, asStyle);
  for (const group of ['colors', 'styles'] as const) {
    const words = new Map(Object.entries(spec[group]));
    const reported = new Set<string>();
    for (const [name, { key, value }] of entriesOf(child(tree, group))) {
      if (!/^[a-z][\w-]*$/i.test(name)) problems.error(key, `"${name}" cannot be written as a tag`);
      const cycle = cycleFrom(name, (from) => styleWords(words.get(from) ?? ''));
      if (!cycle) report(value, group === 'colors' ? asColor : asStyle);
      else if (!reported.has(name)) {
        problems.error(
          value.place,
          `${group} refer to each other in a cycle: ${cycle.join(' → ')}`,
        );
      }
      for (const member of cycle ?? []) reported.add(member);
    }
  }
}
