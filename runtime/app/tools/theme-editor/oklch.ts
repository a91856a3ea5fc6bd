/**
 * OKLCH colour maths. The space is perceptual: changing lightness, chroma or hue leaves the other
 * two looking the same.
 */
import { clampChroma, converter, differenceEuclidean } from 'culori';
import { type Color, rgb, toRgb } from '../../../screen/color.ts';
import { clamp } from '../../../screen/rect.ts';
import { contrast, MIN_TEXT_CONTRAST } from '../../../theme/contrast.ts';

export type Channel = 'l' | 'c' | 'h';
export type Oklch = Readonly<Record<Channel, number>>;

/** Each channel's largest displayable value, and the size of one nudge. */
export const CHANNELS: Readonly<Record<Channel, { max: number; step: number }>> = {
  l: { max: 1, step: 0.01 },
  c: { max: 0.33, step: 0.005 },
  h: { max: 360, step: 3 },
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

/** Converts RGB channels in the range 0 to 1. */
export function fromUnitRgb({ r, g, b }: Readonly<Record<'r' | 'g' | 'b', number>>): Color {
  const byte = (fraction: number): number => Math.round(clamp(fraction, 0, 1) * 255);
  return rgb(byte(r), byte(g), byte(b));
}

/** An out-of-gamut colour loses chroma, and keeps its lightness and hue. */
export function fromOklch(color: Oklch): Color {
  const exact = asRgb({ mode: 'oklch', ...color });
  // Allow for rounding: it puts pure blue just out of gamut, and clamping would then move it far.
  const isInGamut = [exact.r, exact.g, exact.b].every(
    (channel) => channel > -0.001 && channel < 1.001,
  );
  return fromUnitRgb(isInGamut ? exact : asRgb(clampChroma({ mode: 'oklch', ...color }, 'oklch')));
}

export function nudged(color: Oklch, channel: Channel, steps: number): Oklch {
  const { max, step } = CHANNELS[channel];
  const value = color[channel] + steps * step;
  return { ...color, [channel]: channel === 'h' ? (value + max) % max : clamp(value, 0, max) };
}

/**
 * The nearest colour of the same hue with enough contrast to `against`. Black or white always has
 * enough.
 */
export function nearestReadable(color: Color, against: Color): Color {
  const isReadable = (candidate: Color): boolean =>
    (contrast(candidate, against) ?? 0) >= MIN_TEXT_CONTRAST;
  if (isReadable(color)) return color;
  const start = toOklch(color);
  const distance = (candidate: Color): number =>
    difference({ mode: 'oklch', ...start }, { mode: 'oklch', ...toOklch(candidate) });
  const shades = Array.from({ length: LIGHTNESS_STEPS }, (_, step) =>
    fromOklch({ ...start, l: step / LIGHTNESS_STEPS }),
  );
  const passing = [...shades, rgb(0, 0, 0), rgb(255, 255, 255)].filter(isReadable);
  return passing.sort((a, b) => distance(a) - distance(b))[0] ?? color;
}
