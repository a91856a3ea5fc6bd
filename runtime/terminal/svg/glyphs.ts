import type { Rect } from '../../screen/rect.ts';

/**
 * A cell's size in pixels. Both are odd, so that a line through the middle falls on whole pixels.
 */
export const CELL_WIDTH = 9;
export const CELL_HEIGHT = 19;
const MIDDLE_X = CELL_WIDTH / 2;
const MIDDLE_Y = CELL_HEIGHT / 2;

/** Where a path starts within the cell, and its relative commands from there. */
interface Curve {
  readonly kind: 'curve';
  readonly x: number;
  readonly y: number;
  readonly path: string;
}

/** A glyph as shapes within its cell, since a font's own would leave gaps between cells. */
export type Shape =
  | { readonly kind: 'lines'; readonly rects: readonly Rect[] }
  /** `opacity` is how much of the foreground shows. */
  | { readonly kind: 'blocks'; readonly rects: readonly Rect[]; readonly opacity: number }
  | Curve
  /** Braille dots, on a grid of two by four. */
  | { readonly kind: 'dots'; readonly dots: readonly (readonly [x: number, y: number])[] };

export function glyphShape(glyph: string): Shape | undefined {
  const code = glyph.length === 1 ? glyph.charCodeAt(0) : 0;
  if (CURVES.has(glyph)) return CURVES.get(glyph);
  if (code >= 0x2500 && code < 0x2580) return { kind: 'lines', rects: boxLines(glyph) };
  if (code >= 0x2580 && code < 0x25a0) {
    const shade = '░▒▓'.indexOf(glyph) + 1;
    return { kind: 'blocks', rects: blocks(glyph), opacity: shade > 0 ? shade / 4 : 1 };
  }
  if (code >= 0x2800 && code < 0x2900) {
    return { kind: 'dots', dots: BRAILLE_DOTS.filter((_, bit) => code & (1 << bit)) };
  }
  return undefined;
}

const BRAILLE_DOTS = [
  [0, 0],
  [0, 1],
  [0, 2],
  [1, 0],
  [1, 1],
  [1, 2],
  [0, 3],
  [1, 3],
] as const;

/** A quarter circle from the middle of the top or bottom edge to the middle of a side. */
function corner(across: 1 | -1, down: 1 | -1): Curve {
  const radius = MIDDLE_X;
  const sweep = across === down ? 1 : 0;
  const arc = `a${radius} ${radius} 0 0 ${sweep} ${across * radius} ${-down * radius}`;
  return curve(MIDDLE_X, down > 0 ? CELL_HEIGHT : 0, `v${-down * (MIDDLE_Y - radius)}${arc}`);
}

function curve(x: number, y: number, path: string): Curve {
  return { kind: 'curve', x, y, path };
}

const RISING = `l${-CELL_WIDTH} ${CELL_HEIGHT}`;
const FALLING = `l${CELL_WIDTH} ${CELL_HEIGHT}`;
const CURVES = new Map([
  ['╭', corner(1, 1)],
  ['╮', corner(-1, 1)],
  ['╯', corner(-1, -1)],
  ['╰', corner(1, -1)],
  ['╱', curve(CELL_WIDTH, 0, RISING)],
  ['╲', curve(0, 0, FALLING)],
  ['╳', curve(0, 0, `${FALLING}m0 ${-CELL_HEIGHT}${RISING}`)],
]);

/** From U+2500 on, each glyph's arms clockwise from the top: none, light, heavy or double. */
const ARMS = `
  0101 0202 1010 2020 0101 0202 1010 2020 0101 0202 1010 2020 0110 0210 0120 0220
  0011 0012 0021 0022 1100 1200 2100 2200 1001 1002 2001 2002 1110 1210 2110 1120
  2120 2210 1220 2220 1011 1012 2011 1021 2021 2012 1022 2022 0111 0112 0211 0212
  0121 0122 0221 0222 1101 1102 1201 1202 2101 2102 2201 2202 1111 1112 1211 1212
  2111 1121 2121 2112 2211 1122 1221 2212 1222 2122 2221 2222 0101 0202 1010 2020
  0303 3030 0310 0130 0330 0013 0031 0033 1300 3100 3300 1003 3001 3003 1310 3130
  3330 1013 3031 3033 0313 0131 0333 1303 3101 3303 1313 3131 3333 0110 0011 1001
  1100 0000 0000 0000 0001 1000 0100 0010 0002 2000 0200 0020 0201 1020 0102 2010
`
  .trim()
  .split(/\s+/);
const HEAVY = 2;
const DOUBLE = 3;
/** The distance from the middle of a double line to the middle of each of its two strokes. */
const DOUBLE_OFFSET = 2;
/** Dashed lines in groups of four: two dashes to a cell, then three, then four. */
const DASHED = '╌╍╎╏┄┅┆┇┈┉┊┋';

function boxLines(glyph: string): Rect[] {
  const arms = [...(ARMS[glyph.charCodeAt(0) - 0x2500] ?? '')].map(Number);
  if (DASHED.includes(glyph)) return dashes(arms, 2 + Math.floor(DASHED.indexOf(glyph) / 4));
  return arms.flatMap((weight, side) => {
    if (weight === 0) return [];
    const turned = (turns: number): number => arms[(side + turns) % 4] ?? 0;
    const [after, opposite, before] = [turned(1), turned(2), turned(3)];
    const crossing = Math.max(thickness(before), thickness(after)) / 2;
    if (weight === DOUBLE) {
      // A stroke stops short at an inner corner, and extends further at an outer one.
      const reach = (near: number, far: number): number =>
        crossing + (near === DOUBLE ? -DOUBLE_OFFSET : far === DOUBLE ? DOUBLE_OFFSET : 0);
      return [
        arm(side, -DOUBLE_OFFSET, 1, reach(before, after)),
        arm(side, DOUBLE_OFFSET, 1, reach(after, before)),
      ];
    }
    const meetsDouble = before === DOUBLE || after === DOUBLE;
    const toStroke = before === after && opposite === 0 ? -DOUBLE_OFFSET : DOUBLE_OFFSET;
    return [arm(side, 0, thickness(weight), crossing + (meetsDouble ? toStroke : 0))];
  });
}

function thickness(weight: number): number {
  return weight === HEAVY ? 3 : Math.min(1, weight);
}

/** A line from one side to `reach` past the middle, shifted clockwise by `offset`. */
function arm(side: number, offset: number, thick: number, reach: number): Rect {
  const isFirst = side === 0 || side === 3;
  const shift = (side < 2 ? offset : -offset) - thick / 2;
  if (side % 2 === 0) {
    const height = MIDDLE_Y + reach;
    return { x: MIDDLE_X + shift, y: isFirst ? 0 : CELL_HEIGHT - height, width: thick, height };
  }
  const width = MIDDLE_X + reach;
  return { x: isFirst ? 0 : CELL_WIDTH - width, y: MIDDLE_Y + shift, width, height: thick };
}

function dashes([up = 0, right = 0]: readonly number[], count: number): Rect[] {
  const thick = thickness(up || right);
  const step = (up ? CELL_HEIGHT : CELL_WIDTH) / count;
  return Array.from({ length: count }, (_, index) => {
    const [start, length] = [(index + 0.2) * step, 0.6 * step];
    return up
      ? { x: MIDDLE_X - thick / 2, y: start, width: thick, height: length }
      : { x: start, y: MIDDLE_Y - thick / 2, width: length, height: thick };
  });
}

/** A glyph's index is the sum of its quadrants: 1 and 2 above, 4 and 8 below. */
const QUADRANTS = ' ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█';

function blocks(glyph: string): Rect[] {
  const tall = '▁▂▃▄▅▆▇█'.indexOf(glyph) + 1;
  if (tall > 0) return [eighths(0, 8 - tall, 8, tall)];
  const wide = '▏▎▍▌▋▊▉'.indexOf(glyph) + 1;
  if (wide > 0) return [eighths(0, 0, wide, 8)];
  if (glyph === '▔') return [eighths(0, 0, 8, 1)];
  if (glyph === '▕') return [eighths(7, 0, 1, 8)];
  const quarters = QUADRANTS.indexOf(glyph);
  if (quarters < 0) return [eighths(0, 0, 8, 8)];
  return [0, 1, 2, 3]
    .filter((bit) => quarters & (1 << bit))
    .map((bit) => eighths((bit % 2) * 4, (bit >> 1) * 4, 4, 4));
}

function eighths(x: number, y: number, width: number, height: number): Rect {
  const [across, down] = [CELL_WIDTH / 8, CELL_HEIGHT / 8];
  return { x: x * across, y: y * down, width: width * across, height: height * down };
}
