import { COLOR_NAMES, LEVEL_NAMES } from '../../schema/names.ts';
import type { ThemeFile } from '../../schema/theme.ts';
import { type Color, DEFAULT_COLOR, formatColor, parseColor, toRgb } from '../screen/color.ts';
import { PLAIN, type Style } from '../screen/style.ts';
import { type Palette, resolveStyle } from '../screen/style-words.ts';
import { presetLevels } from './levels.ts';
import { STYLE_NAMES, type Theme, type ThemeSpec } from './theme.ts';

/** What lies under the `default` theme, which sets everything. */
export const BLANK: ThemeSpec = {
  name: '',
  colors: {},
  series: [],
  levels: {},
  styles: {},
  border: 'single',
};

export function extend(parent: ThemeSpec, file: ThemeFile, name: string): ThemeSpec {
  const levels = typeof file.levels === 'string' ? presetLevels(file.levels) : file.levels;
  return {
    name: String(file.name ?? name),
    colors: { ...parent.colors, ...asText(file.colors) },
    series: file.series?.map(String) ?? parent.series,
    levels: { ...parent.levels, ...asText(levels) },
    styles: { ...parent.styles, ...asText(file.styles) },
    border: file.border ?? parent.border,
  };
}

/** YAML reads a palette index as a number. */
function asText(words: object = {}): Record<string, string> {
  return Object.fromEntries(Object.entries(words).map(([name, word]) => [name, String(word)]));
}

/** Looks names up in `words`, once each. A name that leads back to itself means nothing. */
function lookup<Value>(
  words: Readonly<Record<string, string>>,
  resolve: (word: string) => Value | undefined,
): (name: string) => Value | undefined {
  const known = new Map<string, Value | undefined>();
  return (name) => {
    const word = Object.hasOwn(words, name) ? words[name] : undefined;
    if (word !== undefined && !known.has(name)) {
      known.set(name, undefined);
      known.set(name, resolve(word));
    }
    return known.get(name);
  };
}

function table<Name extends string, Value>(names: readonly Name[], get: (name: Name) => Value) {
  return Object.fromEntries(names.map((name) => [name, get(name)])) as Record<Name, Value>;
}

function isGrey(color: Color): boolean {
  return new Set(toRgb(color)).size === 1;
}

export function resolveTheme(spec: ThemeSpec): Theme {
  const anyColor = (word: string): Color | undefined => palette.color(word) ?? parseColor(word);
  const palette: Palette = {
    color: lookup(spec.colors, anyColor),
    style: lookup(spec.styles, (words): Style => resolveStyle(words, palette)),
  };
  const colors = table(COLOR_NAMES, (name) => palette.color(name) ?? DEFAULT_COLOR);
  const series = spec.series.map(anyColor);
  return {
    ...palette,
    spec,
    isStark: spec.isStark || (isGrey(colors.warning) && isGrey(colors.error)),
    colors,
    ink: table(COLOR_NAMES, (name) => ({ fg: colors[name] })),
    styles: table(STYLE_NAMES, (name) => palette.style(name) ?? PLAIN),
    levels: table(LEVEL_NAMES, (name) => resolveStyle(spec.levels[name] ?? '', palette)),
    border: spec.border,
    series: (index) => series[index % series.length] ?? colors.primary,
  };
}

/** Where colours cannot show, focus and selection must be told some other way. */
export function withoutColor(spec: ThemeSpec): ThemeSpec {
  return {
    ...spec,
    isStark: true,
    colors: table(COLOR_NAMES, () => 'default'),
    styles: { ...spec.styles, focus: 'bold', selected: 'inverse' },
  };
}

/** A theme with some colours changed. Styles and series that name those colours follow. */
export function tinted(theme: Theme, changes: Readonly<Record<string, Color>>): Theme {
  if (theme.spec.isStark) return theme;
  const words = Object.entries(changes).map(([name, color]) => [name, formatColor(color)]);
  return resolveTheme({
    ...theme.spec,
    colors: { ...theme.spec.colors, ...Object.fromEntries(words) },
  });
}
