/** The values of a theme that can be edited, and the one colour in each that a nudge moves. */
import { COLOR_NAMES, LEVEL_NAMES } from '../../../../schema/names.ts';
import { type Color, DEFAULT_COLOR, formatColor } from '../../../screen/color.ts';
import { resolveColor, resolveStyle, styleWords } from '../../../screen/style-words.ts';
import type { Theme, ThemeSpec } from '../../../theme/theme.ts';

export interface Role {
  readonly group: 'colors' | 'series' | 'levels' | 'styles';
  /** In `series`, its index. */
  readonly name: string;
}

export function rolesOf(spec: ThemeSpec): Role[] {
  return [
    ...COLOR_NAMES.map((name): Role => ({ group: 'colors', name })),
    ...spec.series.map((_, index): Role => ({ group: 'series', name: String(index) })),
    ...LEVEL_NAMES.map((name): Role => ({ group: 'levels', name })),
    ...Object.keys(spec.styles).map((name): Role => ({ group: 'styles', name })),
  ];
}

export function labelOf({ group, name }: Role): string {
  if (group === 'colors') return name;
  return group === 'series' ? `series ${Number(name) + 1}` : `${group}.${name}`;
}

export function isStyle({ group }: Role): boolean {
  return group === 'levels' || group === 'styles';
}

/** Its value, as it is written. */
export function valueIn(spec: ThemeSpec, { group, name }: Role): string {
  return (group === 'series' ? spec.series[Number(name)] : spec[group][name]) ?? '';
}

/** For a style, the colour of its text. */
export function colorIn(theme: Theme, role: Role): Color {
  const value = valueIn(theme.spec, role);
  if (isStyle(role)) return resolveStyle(value, theme).fg ?? theme.colors.foreground;
  return resolveColor(value, theme) ?? DEFAULT_COLOR;
}

/** Its value with that colour changed. A style keeps its other words. */
export function recolored(theme: Theme, role: Role, color: Color): string {
  if (!isStyle(role)) return formatColor(color);
  const kept = styleWords(valueIn(theme.spec, role)).filter(
    (word) => word !== 'none' && resolveColor(word.replace(/^fg:/, ''), theme) === undefined,
  );
  // A link runs to the end of a style.
  const link = kept.at(-1)?.startsWith('link:') ? kept.splice(-1) : [];
  return [...kept, formatColor(color), ...link].join(',');
}

/** The colour that it has to stand out from for text to be read; none for a border. */
export function counterpartIn(theme: Theme, role: Role): Color | undefined {
  const { background, foreground } = theme.colors;
  if (isStyle(role)) return resolveStyle(valueIn(theme.spec, role), theme).bg ?? background;
  if (isBackdrop(role)) return foreground;
  return role.name === 'border' ? undefined : background;
}

/** Whether text is written on it, and not in it. */
export function isBackdrop({ group, name }: Role): boolean {
  return group === 'colors' && ['background', 'surface', 'selection'].includes(name);
}
