/** Checks a theme's colours and styles: unknown words, cycles and contrast. */
import type { Diagnostic } from '../../expressions/diagnostic.ts';
import { styleWords } from '../../screen/style-words.ts';
import { contrast, formatContrast, MIN_TEXT_CONTRAST, TEXT_COLORS } from '../../theme/contrast.ts';
import { resolveTheme } from '../../theme/resolve.ts';
import type { ThemeSpec } from '../../theme/theme.ts';
import { checkColor, checkStyle } from '../check/styles.ts';
import { narrow, type Problems } from '../problem.ts';
import { child, entriesOf, itemsOf, type MapTree, type Tree, textOf } from '../tree.ts';

/** The cycle from `start` back to itself along `next`, if there is one. */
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

export function checkColorsAndStyles(tree: MapTree, spec: ThemeSpec, problems: Problems): void {
  const theme = resolveTheme(spec);
  const report = (value: Tree, find: (text: string) => (Diagnostic | undefined)[]): void => {
    const text = textOf(value);
    for (const diagnostic of text === undefined ? [] : find(text)) {
      if (diagnostic) problems.error(narrow(value.place, diagnostic.fragment), diagnostic.message);
    }
  };
  // A reference to one of the theme's colours is valid even if that colour is not: it has its own
  // error.
  const asColor = (word: string) => [word in spec.colors ? undefined : checkColor(word, theme)];
  const asStyle = (words: string) =>
    checkStyle(words, 'style', theme).filter(({ fragment = '' }) => !(fragment in spec.colors));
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

/**
 * Warns of text colours with poor contrast. The warning is at the colour, or at the background if
 * the file sets only that.
 */
export function checkContrast(tree: MapTree, spec: ThemeSpec, problems: Problems): void {
  const { colors } = resolveTheme(spec);
  const written = child(tree, 'colors');
  const byPlace = new Map<Tree, string[]>();
  for (const name of TEXT_COLORS) {
    const ratio = contrast(colors[name], colors.background) ?? MIN_TEXT_CONTRAST;
    const at = child(written, name) ?? child(written, 'background');
    if (at && ratio < MIN_TEXT_CONTRAST)
      byPlace.set(at, [...(byPlace.get(at) ?? []), `${name} (${formatContrast(ratio)})`]);
  }
  for (const [{ place }, names] of byPlace) {
    problems.warn(
      place,
      `poor contrast of ${names.join(', ')} with the background: text needs ${MIN_TEXT_CONTRAST}:1`,
    );
  }
}
