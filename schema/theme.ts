import type { Static } from 'typebox';
import { choice, integer, list, map, object, optional, string, union } from './builders.ts';
import {
  BORDER_KINDS,
  COLOR_NAMES,
  type ColorName,
  LEVEL_NAMES,
  type LevelName,
  PRESET_NAMES,
} from './names.ts';

export const borderKind = (description: string) => choice(description, BORDER_KINDS);

const colorWord = (description: string) =>
  string(description, { 'x-expects': 'a colour, such as "#3498db", red or 208' });
const styleWords = (description: string) =>
  string(description, { 'x-expects': 'a style, such as "bold,primary"' });

const COLOR_USES: Record<ColorName, string> = {
  background: 'Behind everything.',
  foreground: 'Ordinary text.',
  surface: 'Behind help and notices, and the empty part of a bar.',
  muted: 'Secondary text: axes, units, hints.',
  border: 'Borders and rules.',
  selection: 'Behind the selected row.',
  primary: 'The accent: focus, bars, the first series.',
  secondary: 'A second accent.',
  success: 'What is well.',
  warning: 'What needs a look, and stale panels.',
  error: 'What has failed.',
  info: 'What is worth knowing.',
};

function keyed<Name extends string, Value>(names: readonly Name[], make: (name: Name) => Value) {
  return Object.fromEntries(names.map((name) => [name, make(name)])) as Record<Name, Value>;
}

const colors = keyed(COLOR_NAMES, (name) => optional(colorWord(COLOR_USES[name])));
const levels = keyed(LEVEL_NAMES, (name: LevelName) =>
  optional(styleWords(`The style of the ${name} level.`)),
);

export const version = integer('The version of this format.', {
  enum: [1],
  'x-static': true,
  'x-expects': '1, the only version that this release reads',
});

export const themeFile = object('A theme for tui.', {
  version: optional(version),
  name: optional(string("The theme's name; by default, the file's.")),
  extends: optional(string('The theme to start from: a name or a path. By default, `default`.')),
  colors: optional(object('Colours, by what they mean.', colors)),
  series: optional(
    list('The colours of series, used in turn.', colorWord('A colour.'), { minItems: 1 }),
  ),
  levels: optional(
    union('The styles of log levels: a preset, or a style for each.', [
      choice('A preset.', PRESET_NAMES),
      object('A style for each level.', levels),
    ]),
  ),
  styles: optional(
    map(
      'Named styles, for markup and `style`. Panels use `title`, `focus`, `header` and `selected`.',
      styleWords('A style.'),
    ),
  ),
  border: optional(borderKind('The border of panels that choose none of their own.')),
});
export type ThemeFile = Static<typeof themeFile>;
