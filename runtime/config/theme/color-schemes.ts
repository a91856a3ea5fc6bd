/**
 * Converts base16 and Windows Terminal colour schemes to themes. Each value keeps its place in the
 * scheme's file.
 */
import { formatColor, mix, parseColor } from '../../screen/color.ts';
import { contrast } from '../../theme/contrast.ts';
import type { Problems, SourceFile } from '../problem.ts';
import { child, type Entry, entriesOf, list, type MapTree, map, scalar, textOf } from '../tree.ts';

export interface Scheme {
  readonly name: 'base16' | 'Windows Terminal';
  /** Maps each theme colour to the scheme's key for it. */
  readonly roles: Readonly<Record<string, string>>;
  readonly series: readonly string[];
}

const BASE16: Scheme = {
  name: 'base16',
  roles: {
    background: 'base00',
    surface: 'base01',
    selection: 'base02',
    border: 'base03',
    muted: 'base03',
    foreground: 'base05',
    error: 'base08',
    warning: 'base0A',
    success: 'base0B',
    info: 'base0C',
    primary: 'base0D',
    secondary: 'base0E',
  },
  series: ['base0D', 'base0E', 'base0B', 'base0A', 'base0C', 'base08', 'base09', 'base0F'],
};

const WINDOWS_TERMINAL: Scheme = {
  name: 'Windows Terminal',
  roles: {
    background: 'background',
    foreground: 'foreground',
    selection: 'selectionBackground',
    border: 'brightBlack',
    muted: 'brightBlack',
    error: 'red',
    warning: 'yellow',
    success: 'green',
    info: 'cyan',
    primary: 'blue',
    secondary: 'purple',
  },
  series: ['blue', 'purple', 'green', 'yellow', 'cyan', 'red'],
};

/** Keys that a scheme may omit, because Windows Terminal has defaults for them. */
const OPTIONAL_KEYS = ['selectionBackground', 'background', 'foreground'];

/**
 * Blanks the `#` of an unquoted base16 colour such as `#282828`, which YAML would read as a
 * comment.
 */
export function uncommentSlots(file: SourceFile): SourceFile {
  return {
    ...file,
    text: file.text.replace(/^(\s*base[01][\da-f]:[ \t]+)#(?=[\da-f]{6}\b)/gim, '$1 '),
  };
}

/** A scheme's slots, by their keys in lower case. */
export function slotsOf(tree: MapTree): Map<string, Entry> {
  return new Map(
    entriesOf(child(tree, 'palette') ?? tree).map(([key, entry]) => [key.toLowerCase(), entry]),
  );
}

export function schemeOf(tree: MapTree): Scheme | undefined {
  const keys = [...slotsOf(tree).keys()];
  if (keys.some((key) => /^base0[\da-f]$/.test(key))) return BASE16;
  return keys.includes('purple') || keys.includes('brightblack') ? WINDOWS_TERMINAL : undefined;
}

/** Converts a scheme's tree to the equivalent theme's tree. */
export function fromScheme(tree: MapTree, scheme: Scheme, problems: Problems): MapTree {
  const { place } = tree;
  const slots = slotsOf(tree);
  const entry = (value: Entry['value']): Entry => ({ key: value.place, value });
  const word = (text: string): Entry => entry(scalar(text, place));
  const colorAt = (key: string): Entry[] => {
    const slot = slots.get(key.toLowerCase());
    // Use the raw text: YAML reads `000000` and `1e2030` as numbers.
    const text = textOf(slot?.value)
      ?.trim()
      .replace(/^(?=[\da-f]{6}$)/i, '#');
    if (slot && text?.startsWith('#') && parseColor(text) !== undefined)
      return [entry(scalar(text, slot.value.place))];
    if (slot)
      problems.error(slot.value.place, `${key} should be six hex digits, such as "#3498db"`);
    return [];
  };
  const needed = new Set([...Object.values(scheme.roles), ...scheme.series]);
  const missing = [...needed].filter(
    (key) => !slots.has(key.toLowerCase()) && !OPTIONAL_KEYS.includes(key),
  );
  if (missing.length > 0)
    problems.error(place, `this ${scheme.name} scheme lacks ${missing.join(', ')}`);

  const colors = new Map(
    Object.entries(scheme.roles).flatMap(([role, key]) =>
      colorAt(key).map((found) => [role, found] as const),
    ),
  );
  const [background, foreground, selection] = ['background', 'foreground', 'selection'].map(
    (role) => parseColor(textOf(colors.get(role)?.value) ?? '') ?? 0,
  );
  for (const [role, share] of [
    ['surface', 0.08],
    ['selection', 0.2],
  ] as const) {
    const blend = mix(background ?? 0, foreground ?? 0, share);
    if (!colors.has(role) && blend !== undefined) colors.set(role, word(formatColor(blend)));
  }
  // Windows Terminal draws its selection half transparent, so it is often as light as the text.
  const isLegible = (contrast(foreground ?? 0, selection ?? 0) ?? 21) >= 3;
  const name = child(tree, 'name') ?? child(tree, 'scheme');
  const series = scheme.series.flatMap(colorAt).map(({ value }) => value);
  const parts = {
    ...(name && { name: entry(name) }),
    colors: entry(map(colors, place)),
    ...(series.length > 0 && { series: entry(list(series, place)) }),
    styles: entry(
      map([['selected', word(isLegible ? 'bold,bg:selection' : 'primary,inverse')]], place),
    ),
  };
  return map(Object.entries(parts), place);
}
