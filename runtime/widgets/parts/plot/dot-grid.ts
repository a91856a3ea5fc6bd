import type { Area } from '../../../screen/area.ts';
import type { Size } from '../../../screen/rect.ts';
import type { Style } from '../../../screen/style.ts';
import { solid } from '../shades.ts';

export type Marker = 'braille' | 'half-block' | 'block' | 'bar' | 'dot';

export const DOTS_ACROSS = 2;
export const DOTS_DOWN = 4;

const BRAILLE = 0x2800;
/** Braille's bit for each dot of a cell: the left column from the bottom up, then the right. */
const DOT_BITS = [0x40, 0x04, 0x02, 0x01, 0x80, 0x20, 0x10, 0x08];
/** For each column of a cell, the bits of its lowest 0 to 4 dots. */
const LOWEST_DOTS = Uint8Array.from({ length: DOTS_ACROSS * (DOTS_DOWN + 1) }, (_, index) => {
  const first = Math.floor(index / (DOTS_DOWN + 1)) * DOTS_DOWN;
  return DOT_BITS.slice(first, first + (index % (DOTS_DOWN + 1))).reduce((a, b) => a | b, 0);
});

/** The braille glyph with one dot, counted from the top left of any cell. */
export function dotGlyph(x: number, y: number): number {
  return BRAILLE | (DOT_BITS[(x % DOTS_ACROSS) * DOTS_DOWN + DOTS_DOWN - 1 - (y % DOTS_DOWN)] ?? 0);
}

const FULL = 0x2588;
const UPPER_HALF = 0x2580;
const LOWER_HALF = 0x2584;
const BULLET = 0x2022;

/** The styles that dots are drawn in. */
export interface Pen {
  /** A style for each row of cells, from the bottom. */
  readonly rows: readonly Style[];
  /** Marks this pen as the fill under another's line. Any other pen clears its dots from a cell. */
  readonly under?: Pen;
  /** Every other pen clears this one's dots from a cell, so that they do not take its colour. */
  readonly isFaint?: boolean;
}

/** A grid of dots, finer than the cells that show it. The origin is at the bottom left. */
export class DotGrid implements Size {
  width = 0;
  height = 0;
  private marker: Marker = 'braille';
  private columns = 0;
  /** The dots of each patch, which is the area that has one colour: a cell, or half of one. */
  private dots = new Uint8Array(0);
  /** For each patch, the index of the last pen that drew in it. */
  private owners = new Uint32Array(0);
  private pens: Pen[] = [];

  /** Clears the grid, and sizes it to cover an area of cells. */
  reset({ width, height }: Size, marker: Marker = 'braille'): void {
    const rows = marker === 'half-block' ? height * 2 : height;
    this.marker = marker;
    this.columns = width;
    this.width = marker === 'braille' ? width * DOTS_ACROSS : width;
    this.height = marker === 'braille' ? height * DOTS_DOWN : rows;
    this.pens = [];
    if (this.dots.length === width * rows) {
      this.dots.fill(0);
    } else {
      this.dots = new Uint8Array(width * rows);
      this.owners = new Uint32Array(width * rows);
    }
  }

  /** Sets the pen for what is drawn next. */
  setPen(pen: Pen): void {
    this.pens.push(pen);
  }

  /** Sets the dots of column `x` from `low` to `high`, all whole numbers. */
  fillColumn(x: number, low: number, high: number): void {
    const { dots, owners, pens } = this;
    const [from, to] = [Math.max(0, low), Math.min(this.height - 1, high)];
    if (!(x >= 0 && x < this.width && from <= to)) return;
    const owner = pens.length - 1;
    if (this.marker !== 'braille') {
      for (let row = from; row <= to; row++) {
        dots[row * this.columns + x] = 1;
        owners[row * this.columns + x] = owner;
      }
      return;
    }
    const side = (x & 1) * (DOTS_DOWN + 1);
    for (let row = from >> 2; row <= to >> 2; row++) {
      const cell = row * this.columns + (x >> 1);
      const upTo = LOWEST_DOTS[side + Math.min(DOTS_DOWN, to + 1 - row * DOTS_DOWN)] ?? 0;
      const below = LOWEST_DOTS[side + Math.max(0, from - row * DOTS_DOWN)] ?? 0;
      let kept = dots[cell] ?? 0;
      if (kept !== 0 && owners[cell] !== owner) {
        const earlier = pens[owners[cell] ?? 0];
        if (earlier?.isFaint || (earlier?.under && earlier.under !== pens[owner])) kept = 0;
      }
      dots[cell] = kept | (upTo & ~below);
      owners[cell] = owner;
    }
  }

  /** Draws the cells that have dots, and leaves the others as they are. */
  paint(area: Area): void {
    const { marker, columns, dots } = this;
    if (marker === 'half-block') {
      this.paintHalves(area);
      return;
    }
    const rows = marker === 'braille' ? this.height / DOTS_DOWN : this.height;
    for (let row = 0, patch = 0; row < rows; row++) {
      const y = rows - 1 - row;
      for (let x = 0; x < columns; x++, patch++) {
        if (dots[patch] === 0) continue;
        const style = this.styleAt(patch, row);
        if (!style) continue;
        if (marker === 'braille') area.put(x, y, BRAILLE | (dots[patch] ?? 0), style);
        else if (marker === 'block') area.put(x, y, FULL, solid(style));
        else area.put(x, y, marker === 'bar' ? LOWER_HALF : BULLET, style);
      }
    }
  }

  private paintHalves(area: Area): void {
    const { columns } = this;
    const rows = this.height / 2;
    for (let row = 0; row < rows; row++) {
      const y = rows - 1 - row;
      for (let x = 0; x < columns; x++) {
        const lower = this.styleAt(row * 2 * columns + x, row);
        const upper = this.styleAt((row * 2 + 1) * columns + x, row);
        if (lower && upper) {
          // As a background, the terminal's own text colour would vanish.
          if (lower.fg === upper.fg || !upper.fg) area.put(x, y, FULL, solid(upper));
          else area.put(x, y, LOWER_HALF, { ...lower, bg: upper.fg });
        } else if (lower || upper) area.put(x, y, lower ? LOWER_HALF : UPPER_HALF, lower ?? upper);
      }
    }
  }

  /** The style of a patch in a row of cells, unless it is blank. */
  private styleAt(patch: number, row: number): Style | undefined {
    return this.dots[patch] ? this.pens[this.owners[patch] ?? 0]?.rows[row] : undefined;
  }
}

/** The glyph of a horizontal line through dot row `y`: dotted, or as solid as braille allows. */
export function ruleGlyph(y: number, isSolid: boolean): string {
  const dot = y % DOTS_DOWN;
  const right = isSolid ? (DOT_BITS[DOTS_DOWN + dot] ?? 0) : 0;
  return String.fromCharCode(BRAILLE | (DOT_BITS[dot] ?? 0) | right);
}
