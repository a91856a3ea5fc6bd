/** Colour as the eye has it: moving one of lightness, chroma and hue leaves the others looking the same. */
import { clampChroma, converter, differenceEuclidean } from 'culori';
import { type Color, rgb, toRgb } from '../../../screen/color.ts';
import { clamp } from '../../../screen/rect.ts';
import { contrast, READABLE } from '../../../theme/contrast.ts';

export type Channel = 'l' | 'c' | 'h';
export type Oklch = Readonly<Record<Channel, number>>;

/** The most of each that a screen can show, and how far one nudge goes. */
export const CHANNELS: Readonly<Record<Channel, { most: number; step: number }>> = {
  l: { most: 1, step: 0.01 },
  c: { most: 0.33, step: 0.005 },
  h: { most: 360, step: 3 },
};

const LIGHTNESS_STEPS = 500;

const asOklch = converter('oklch');
const asRgb = converter('rgb');
const difference = differenceEuclidean('oklab');

export function toOklch(color: Color): Oklch {
  const [red, green, blue] = toRgb(color) ?? [0, 0, 0];
  const { l, c, h = 0 } = asOklch({ mode: 'rgb', r: red / 255, g: green / 255, b: blue / 255 });
  return { l, c, h };
}

/** From channels of 0 to 1. */
export function fromShares({ r, g, b }: Readonly<Record<'r' | 'g' | 'b', number>>): Color {
  const byte = (share: number): number => Math.round(clamp(share, 0, 1) * 255);
  return rgb(byte(r), byte(g), byte(b));
}

/** A colour that no screen can show gives up chroma, and keeps its lightness and hue. */
export function fromOklch(color: Oklch): Color {
  const exact = asRgb({ mode: 'oklch', ...color });
  // Rounding puts pure blue a hair outside, and at its hue the next colour inside is far away.
  const fits = [exact.r, exact.g, exact.b].every((share) => share > -0.001 && share < 1.001);
  return fromShares(fits ? exact : asRgb(clampChroma({ mode: 'oklch', ...color }, 'oklch')));
}

export function nudged(color: Oklch, channel: Channel, steps: number): Oklch {
  const { most, step } = CHANNELS[channel];
  const value = color[channel] + steps * step;
  return { ...color, [channel]: channel === 'h' ? (value + most) % most : clamp(value, 0, most) };
}

/** The nearest colour of the same hue that reads against another. Black or white always does. */
export function nearestReadable(color: Color, against: Color): Color {
  const reads = (candidate: Color): boolean => (contrast(candidate, against) ?? 0) >= READABLE;
  if (reads(color)) return color;
  const start = toOklch(color);
  const distance = (candidate: Color): number =>
    difference({ mode: 'oklch', ...start }, { mode: 'oklch', ...toOklch(candidate) });
  const shades = Array.from({ length: LIGHTNESS_STEPS }, (_, step) =>
    fromOklch({ ...start, l: step / LIGHTNESS_STEPS }),
  );
  const passing = [...shades, rgb(0, 0, 0), rgb(255, 255, 255)].filter(reads);
  return passing.sort((a, b) => distance(a) - distance(b))[0] ?? color;
}
