import { stringify } from 'yaml';
import { COLOR_NAMES } from '../../schema/names.ts';
import { formatColor, parseColor } from '../screen/color.ts';
import { styleWords } from '../screen/style-words.ts';
import type { Theme } from './theme.ts';

export const THEME_FORMATS = ['yaml', 'json', 'conf'] as const;
export type ThemeFormat = (typeof THEME_FORMATS)[number];

/** Returns the text of a self-contained theme file, which loads as the same theme. */
export function exportTheme(theme: Theme, format: ThemeFormat): string {
  const { spec } = theme;
  const file = {
    version: 1,
    name: spec.name,
    colors: Object.fromEntries(COLOR_NAMES.map((name) => [name, formatColor(theme.colors[name])])),
    series: spec.series.map((_, index) => formatColor(theme.series(index))),
    levels: normalizeStyles(spec.levels),
    styles: normalizeStyles(spec.styles),
    border: spec.border,
  };
  if (format === 'json') return `${JSON.stringify(file, null, 2)}\n`;
  if (format === 'yaml') return stringify(file, { lineWidth: 0 });
  const prefixed = (group: 'levels' | 'styles'): string[][] =>
    Object.entries(file[group]).map(([name, words]) => [`${group}.${name}`, words]);
  const pairs = [
    ['version', file.version],
    ['name', /^[\w-]+$/.test(file.name) ? file.name : JSON.stringify(file.name)],
    // A bare `border` key means the line style, so the colour needs its prefix.
    ...Object.entries(file.colors).map(([name, color]) => [
      name === 'border' ? 'colors.border' : name,
      color,
    ]),
    ['series', file.series.join(', ')],
    ...prefixed('levels'),
    ...prefixed('styles'),
    ['border', file.border],
  ];
  return pairs.map((pair) => `${pair.join(' = ')}\n`).join('');
}

/**
 * Normalises literal colours. Theme colours stay as names, so that styles follow an edit to one.
 */
function normalizeStyles(styles: Readonly<Record<string, string>>): Record<string, string> {
  const normalize = (word: string): string => {
    const prefix = word.slice(0, word.indexOf(':') + 1);
    const color = prefix === 'link:' ? undefined : parseColor(word.slice(prefix.length));
    return color === undefined ? word : prefix + formatColor(color);
  };
  const entries = Object.entries(styles).map(([name, words]) => {
    return [name, styleWords(words).map(normalize).join(',') || 'none'];
  });
  return Object.fromEntries(entries);
}
