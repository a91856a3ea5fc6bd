import { COLOR_NAMES, LEVEL_NAMES } from '../../schema/names.ts';
import type { ThemeFile } from '../../schema/theme.ts';
import { type Color, DEFAULT_COLOR, formatColor, parseColor, toRgb } from '../screen/color.ts';
import { PLAIN, type Style } from '../screen/style.ts';
import { type Palette, resolveStyle } from '../screen/style-words.ts';
import { presetLevels } from './level-presets.ts';
import { STYLE_NAMES, type Theme, type ThemeSpec } from './theme.ts';

/** The parent of the `default` theme, which overrides all of it. */
export const EMPTY_THEME_SPEC: ThemeSpec = {
  name: '',
  colors: {},
  series: [],
  levels: {},
  styles: {},
  border: 'single',
};

export function extendTheme(parent: ThemeSpec, file: ThemeFile, name: string): ThemeSpec {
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

/**
 * Returns a cached resolver for the names in `words`. A circular reference resolves to undefined.
 */
function createResolver<Value>(
  words: Readonly<Record<string, string>>,
  resolve: (word: string) => Value | undefined,
): (name: string) => Value | undefined {
  const cache = new Map<string, Value | undefined>();
  return (name) => {
    const word = Object.hasOwn(words, name) ? words[name] : undefined;
    if (word !== undefined && !cache.has(name)) {
      cache.set(name, undefined);
      cache.set(name, resolve(word));
    }
    return cache.get(name);
  };
}

function mapNames<Name extends string, Value>(names: readonly Name[], get: (name: Name) => Value) {
  return Object.fromEntries(names.map((name) => [name, get(name)])) as Record<Name, Value>;
}

function isGrey(color: Color): boolean {
  return new Set(toRgb(color)).size === 1;
}

export function resolveTheme(spec: ThemeSpec): Theme {
  const anyColor = (word: string): Color | undefined => palette.color(word) ?? parseColor(word);
  const palette: Palette = {
    color: createResolver(spec.colors, anyColor),
    style: createResolver(spec.styles, (words): Style => resolveStyle(words, palette)),
  };
  const colors = mapNames(COLOR_NAMES, (name) => palette.color(name) ?? DEFAULT_COLOR);
  const series = spec.series.map(anyColor);
  return {
    ...palette,
    spec,
    isStark: spec.isStark || (isGrey(colors.warning) && isGrey(colors.error)),
    colors,
    ink: mapNames(COLOR_NAMES, (name) => ({ fg: colors[name] })),
    styles: mapNames(STYLE_NAMES, (name) => palette.style(name) ?? PLAIN),
    levels: mapNames(LEVEL_NAMES, (name) => resolveStyle(spec.levels[name] ?? '', palette)),
    border: spec.border,
    series: (index) => series[index % series.length] ?? colors.primary,
  };
}

/** Adapts a theme to a terminal without colour, where focus is bold and selection is inverse. */
export function withoutColor(spec: ThemeSpec): ThemeSpec {
  return {
    ...spec,
    isStark: true,
    colors: mapNames(COLOR_NAMES, () => 'default'),
    styles: { ...spec.styles, focus: 'bold', selected: 'inverse' },
  };
}

/** Returns the theme with some colours overridden. Styles and series that name them change too. */
export function withColors(theme: Theme, changes: Readonly<Record<string, Color>>): Theme {
  if (theme.spec.isStark) return theme;
  const words = Object.entries(changes).map(([name, color]) => [name, formatColor(color)]);
  return resolveTheme({
    ...theme.spec,
    colors: { ...theme.spec.colors, ...Object.fromEntries(words) },
  });
}
