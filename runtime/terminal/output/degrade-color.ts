/** Maps colours onto the 256- and 16-colour palettes. */
import {
  type Color,
  DEFAULT_COLOR,
  indexed,
  paletteIndex,
  type Rgb,
  toRgb,
} from '../../screen/color.ts';
import type { ColorDepth } from '../terminal.ts';
import { memoize } from './memoize.ts';

const [BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE] = [0, 1, 2, 3, 4, 5, 6, 7];
const BRIGHT = 8;
const GREYS = [BLACK, BRIGHT + BLACK, WHITE, BRIGHT + WHITE];

/**
 * Where each hue ends, in degrees. The ranges are uneven, so azure is blue and violet is magenta.
 */
const HUES = [
  { end: 26, index: RED },
  { end: 72, index: YELLOW },
  { end: 165, index: GREEN },
  { end: 198, index: CYAN },
  { end: 255, index: BLUE },
  { end: 335, index: MAGENTA },
];

/**
 * Pairs that are hard to read in most palettes, whose blue is very dark and whose yellows are
 * alike.
 */
const LOW_CONTRAST_PAIRS = [
  { text: BLUE, on: BLACK, better: BRIGHT + BLUE },
  { text: BRIGHT + BLUE, on: BLUE, better: BRIGHT + CYAN },
  { text: BRIGHT + BLACK, on: BLUE, better: WHITE },
  { text: YELLOW, on: BRIGHT + YELLOW, better: BLACK },
];

/** A colour whose channels differ by less than this counts as grey. */
const MIN_CHROMA = 48;

/** Dark schemes' backgrounds reach about this luma, and their borders and selections start above it. */
const MAX_BLACK_LUMA = 53;

const to256 = memoize((color) => indexed(nearestOf256(channels(color))));
const to16 = memoize((color) => indexed(nearestOf16(channels(color))));

/** Returns the closest colour that is available at a depth. */
export function degrade(color: Color, depth: ColorDepth): Color {
  if (depth === 'truecolor' || color === DEFAULT_COLOR) return color;
  if (depth === 'none') return DEFAULT_COLOR;
  const index = paletteIndex(color);
  if (depth === '256') return index === undefined ? to256(color) : color;
  return index !== undefined && index < 16 ? color : to16(color);
}

/** Like `degrade`, for text: a colour that differed from its background stays distinct from it. */
export function degradeText(fg: Color, bg: Color, depth: ColorDepth): Color {
  const color = degrade(fg, depth);
  if (depth !== '16' || fg === bg || fg === DEFAULT_COLOR) return color;
  const under = degrade(bg, depth);
  if (color === fg && under === bg) return color;
  if (color !== under) {
    const poor = LOW_CONTRAST_PAIRS.find(
      ({ text, on }) => indexed(text) === color && indexed(on) === under,
    );
    return poor ? indexed(poor.better) : color;
  }
  const isLighter = luma(channels(fg)) > luma(channels(bg));
  const grey = GREYS.findIndex((index) => indexed(index) === color);
  if (grey < 0) return indexed(isLighter ? BRIGHT + WHITE : BLACK);
  const step = isLighter ? 1 : -1;
  return indexed(GREYS[grey + step] ?? GREYS[grey - step] ?? WHITE);
}

function channels(color: Color): Rgb {
  return toRgb(color) ?? [0, 0, 0];
}

export function luma([red, green, blue]: Rgb): number {
  return 0.299 * red + 0.587 * green + 0.114 * blue;
}

function chroma(color: Rgb): number {
  return Math.max(...color) - Math.min(...color);
}

function hue([red, green, blue]: Rgb): number {
  const radians = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
  return ((radians * 180) / Math.PI + 360) % 360;
}

/**
 * Whether a colour is nearly black or white. Deep teal or cream would glare as full cyan or yellow.
 */
function isNearBlackOrWhite(color: Rgb): boolean {
  return Math.max(...color) < 72 || (Math.min(...color) > 185 && luma(color) > 225);
}

/** Matches by hue, not distance: users change their palettes, and pastels are nearest to grey. */
function nearestOf16(color: Rgb): number {
  // A dark colour, such as a selected row's, needs less chroma to show its hue.
  const isDeep = chroma(color) >= Math.max(32, Math.max(...color) / 2);
  const light = luma(color);
  if (isNearBlackOrWhite(color) || (chroma(color) < MIN_CHROMA && !isDeep)) {
    if (light < MAX_BLACK_LUMA) return BLACK;
    if (light < 150) return BRIGHT + BLACK;
    return light < 235 ? WHITE : BRIGHT + WHITE;
  }
  const degrees = hue(color);
  const index = HUES.find(({ end }) => degrees < end)?.index ?? RED;
  return Math.max(...color) + Math.min(...color) > 255 ? BRIGHT + index : index;
}

/** The nearest of the colour cube and the grey ramp; never a grey for a colour with a clear hue. */
function nearestOf256(color: Rgb): number {
  const candidates = cubeCorners(color);
  const rampStep = Math.round((luma(color) - 8) / 10);
  candidates.push(232 + Math.max(0, Math.min(23, rampStep)));
  const hasHue = chroma(color) >= MIN_CHROMA && !isNearBlackOrWhite(color);
  const cost = (index: number): number => {
    const other = channels(indexed(index));
    return hasHue && chroma(other) === 0 ? Infinity : distance(color, other);
  };
  return candidates.reduce((best, index) => (cost(index) < cost(best) ? index : best));
}

/** The eight entries of the 6×6×6 cube around a colour. Its levels are 0, then 95 to 255 by 40. */
function cubeCorners(color: Rgb): number[] {
  let corners = [0];
  for (const level of color) {
    const below = level < 95 ? 0 : Math.min(4, Math.floor((level - 55) / 40));
    corners = corners.flatMap((corner) => [corner * 6 + below, corner * 6 + below + 1]);
  }
  return corners.map((corner) => 16 + corner);
}

/** Measures by luma and two colour differences, which matches perception better than RGB does. */
function distance(a: Rgb, b: Rgb): number {
  const light = luma(a) - luma(b);
  return 2 * light ** 2 + (a[0] - b[0] - light) ** 2 + (a[2] - b[2] - light) ** 2;
}
