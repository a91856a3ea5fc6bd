/** A colour packed in one integer: the terminal's default, a palette index, or 24-bit RGB. */
export type Color = number;
export type Rgb = readonly [red: number, green: number, blue: number];

export const DEFAULT_COLOR: Color = 0;
const INDEXED = 0x1000000;
const DIRECT = 0x2000000;

const BASE_NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
export const ANSI_NAMES: readonly string[] = [
  ...BASE_NAMES,
  ...BASE_NAMES.map((name) => `bright-${name}`),
];

/** xterm's default palette, used where RGB is needed, as the terminal's real palette is unknown. */
const ANSI_RGB = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5, 0x7f7f7f,
  0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];

export function indexed(index: number): Color {
  return INDEXED | (index & 0xff);
}

export function rgb(red: number, green: number, blue: number): Color {
  return DIRECT | ((red & 0xff) << 16) | ((green & 0xff) << 8) | (blue & 0xff);
}

export function isRgb(color: Color): boolean {
  return color >= DIRECT;
}

export function paletteIndex(color: Color): number | undefined {
  return color & INDEXED ? color & 0xff : undefined;
}

/** The colour's channels; undefined for the default colour, which only the terminal knows. */
export function toRgb(color: Color): Rgb | undefined {
  if (color === DEFAULT_COLOR) return undefined;
  const index = paletteIndex(color);
  if (index === undefined) return channels(color);
  if (index < 16) return channels(ANSI_RGB[index] ?? 0);
  if (index >= 232) return channels((8 + (index - 232) * 10) * 0x010101);
  const level = (step: number): number => (step === 0 ? 0 : 55 + step * 40);
  const cube = index - 16;
  return [level(Math.floor(cube / 36)), level(Math.floor(cube / 6) % 6), level(cube % 6)];
}

function channels(packed: number): Rgb {
  return [(packed >> 16) & 0xff, (packed >> 8) & 0xff, packed & 0xff];
}

/**
 * Blends `from` towards `to`. Returns undefined unless both are RGB, as palettes vary by terminal.
 */
export function mix(from: Color, to: Color, share: number): Color | undefined {
  if (!isRgb(from) || !isRgb(to)) return undefined;
  const [a, b] = [channels(from), channels(to)];
  const part = Math.max(0, Math.min(1, share));
  const blend = (at: 0 | 1 | 2): number => Math.round(a[at] + (b[at] - a[at]) * part);
  return rgb(blend(0), blend(1), blend(2));
}

/** Reads `#rgb`, `#rrggbb`, `rgb(r, g, b)`, `r;g;b`, 0–255, an ANSI name or `default`. */
export function parseColor(written: string): Color | undefined {
  const text = written.trim().toLowerCase();
  if (text === 'default') return DEFAULT_COLOR;
  if (ANSI_NAMES.includes(text)) return indexed(ANSI_NAMES.indexOf(text));
  if (/^\d{1,3}$/.test(text)) return Number(text) <= 255 ? indexed(Number(text)) : undefined;
  if (/^#[\da-f]{6}$/.test(text)) return DIRECT | Number.parseInt(text.slice(1), 16);
  if (/^#[\da-f]{3}$/.test(text)) return parseColor(text.replace(/[\da-f]/g, '$&$&'));
  const triple =
    /^rgb\(\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)\s*\)$/.exec(text) ?? /^(\d+);(\d+);(\d+)$/.exec(text);
  if (!triple) return undefined;
  const [red = 0, green = 0, blue = 0] = triple.slice(1).map(Number);
  return Math.max(red, green, blue) <= 255 ? rgb(red, green, blue) : undefined;
}

/** The inverse of `parseColor`, with hex in lower case. */
export function formatColor(color: Color): string {
  if (color === DEFAULT_COLOR) return 'default';
  const index = paletteIndex(color);
  if (index !== undefined) return ANSI_NAMES[index] ?? String(index);
  return `#${(color & 0xffffff).toString(16).padStart(6, '0')}`;
}
