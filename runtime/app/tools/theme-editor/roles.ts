/**
 * Roles are the editable values of a theme: its colours, series, levels and styles. Each has one
 * colour that the sliders change.
 */
import { COLOR_NAMES, LEVEL_NAMES } from '../../../../schema/names.ts';
import { type Color, DEFAULT_COLOR, formatColor } from '../../../screen/color.ts';
import { resolveColor, resolveStyle, styleWords } from '../../../screen/style-words.ts';
import type { Theme, ThemeSpec } from '../../../theme/theme.ts';

export interface Role {
  readonly group: 'colors' | 'series' | 'levels' | 'styles';
  /** For the `series` group, the index. */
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

/** The role's value as written in the theme. */
export function valueIn(spec: ThemeSpec, { group, name }: Role): string {
  return (group === 'series' ? spec.series[Number(name)] : spec[group][name]) ?? '';
}

/** The role's colour. For a style, this is the text colour. */
export function colorIn(theme: Theme, role: Role): Color {
  const value = valueIn(theme.spec, role);
  if (isStyle(role)) return resolveStyle(value, theme).fg ?? theme.colors.foreground;
  return resolveColor(value, theme) ?? DEFAULT_COLOR;
}

/** The role's value with its colour replaced. A style keeps its other words. */
export function recolored(theme: Theme, role: Role, color: Color): string {
  if (!isStyle(role)) return formatColor(color);
  const kept = styleWords(valueIn(theme.spec, role)).filter(
    (word) => word !== 'none' && resolveColor(word.replace(/^fg:/, ''), theme) === undefined,
  );
  // A link takes the rest of a style, so it must stay last.
  const link = kept.at(-1)?.startsWith('link:') ? kept.splice(-1) : [];
  return [...kept, formatColor(color), ...link].join(',');
}

/** The colour that the role's contrast is measured against; undefined for a border. */
export function contrastColorIn(theme: Theme, role: Role): Color | undefined {
  const { background, foreground } = theme.colors;
  if (isStyle(role)) return resolveStyle(valueIn(theme.spec, role), theme).bg ?? background;
  if (isBackground(role)) return foreground;
  return role.name === 'border' ? undefined : background;
}

/** Whether the role is a colour behind text. */
export function isBackground({ group, name }: Role): boolean {
  return group === 'colors' && ['background', 'surface', 'selection'].includes(name);
}
