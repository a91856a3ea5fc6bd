import type { Bitmap } from './bitmap.ts';
import type { Color } from './color.ts';
import { intersect, isEmpty, type Rect, type Size } from './rect.ts';
import { BLINK, type Style } from './style.ts';

/** A cell is four words: glyph, foreground, background, attributes. */
export const CELL_WORDS = 4;
export const FG = 1;
export const BG = 2;
export const ATTRIBUTES = 3;

/** The glyph word is a code point and these flags. */
export const CODE_POINT_MASK = 0x1fffff;
export const WIDE = 1 << 21;
/** The right half of a wide glyph. */
export const TAIL = 1 << 22;
/** The glyph has several code points, held in `clusters`. */
export const CLUSTER = 1 << 23;
/** In the attributes word: the cell has a link or an underline colour, held in `extras`. */
export const HAS_EXTRAS = 1 << 15;

export const SPACE = 0x20;

export type Extras = Pick<Style, 'link' | 'underlineColor'>;

export interface Cell extends Extras {
  /** Empty for the right half of a wide glyph. */
  readonly glyph: string;
  readonly width: 0 | 1 | 2;
  readonly fg: Color;
  readonly bg: Color;
  readonly attributes: number;
}

/** A bitmap that a terminal with graphics shows in place of the cells that approximate it. */
export interface Picture {
  readonly bitmap: Bitmap;
  readonly rect: Rect;
  readonly background: Color;
}

/** A screenful of cells. A wide glyph is always whole: a `WIDE` cell and then a `TAIL`. */
export class CellBuffer implements Size {
  readonly words: Uint32Array;
  /** Side tables by cell index. An entry counts only while its cell's flag is set. */
  readonly clusters: (string | undefined)[];
  readonly extras: (Extras | undefined)[];
  /** For each row, the columns drawn on since `clearDamage`. A diff need compare only these. */
  readonly damageStart: Int32Array;
  readonly damageEnd: Int32Array;
  /** A picture is dropped as soon as any of its cells is drawn on. */
  pictures: readonly Picture[] = [];

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    const count = width * height;
    this.words = new Uint32Array(count * CELL_WORDS);
    this.words[0] = SPACE;
    // Fill by doubling, as a loop over every cell would run before V8 had optimised it.
    for (let done = CELL_WORDS; done < this.words.length; done *= 2)
      this.words.copyWithin(done, 0, done);
    this.clusters = new Array(count);
    this.extras = new Array(count);
    this.damageStart = new Int32Array(height);
    this.damageEnd = new Int32Array(height).fill(width);
  }

  /**
   * Marks columns as drawn on, plus one on each side, where half a wide glyph may have been
   * blanked.
   */
  damage(y: number, start: number, end: number): void {
    this.damageStart[y] = Math.min(this.damageStart[y] ?? 0, Math.max(0, start - 1));
    this.damageEnd[y] = Math.max(this.damageEnd[y] ?? 0, Math.min(this.width, end + 1));
    if (this.pictures.length > 0) this.dropPictures({ x: start, y, width: end - start, height: 1 });
  }

  private dropPictures(drawn: Rect): void {
    this.pictures = this.pictures.filter(({ rect }) => isEmpty(intersect(rect, drawn)));
  }

  clearDamage(): void {
    this.damageStart.fill(this.width);
    this.damageEnd.fill(0);
  }

  /** Call before overwriting a run of cells: blanks the halves of wide glyphs that it would orphan. */
  cutWideGlyphs(firstIndex: number, lastIndex: number): void {
    const { words } = this;
    const first = firstIndex * CELL_WORDS;
    const last = lastIndex * CELL_WORDS;
    if ((words[first] ?? 0) & TAIL) words[first - CELL_WORDS] = SPACE;
    if ((words[last] ?? 0) & WIDE) words[last + CELL_WORDS] = SPACE;
  }

  /** Copies a buffer of the same size, and marks every cell as damaged. */
  copyFrom(other: CellBuffer): void {
    this.words.set(other.words);
    this.pictures = other.pictures;
    for (let index = 0; index < this.clusters.length; index++) {
      this.clusters[index] = other.clusters[index];
      this.extras[index] = other.extras[index];
    }
    this.damageAll();
  }

  /**
   * Copies the first row of `rect`, which must cut no wide glyph, to the same columns of row `y`.
   * @internal
   */
  copyRow({ x, y: fromY, width }: Rect, y: number): void {
    const [from, to] = [fromY * this.width + x, y * this.width + x];
    this.cutWideGlyphs(to, to + width - 1);
    this.damage(y, x, x + width);
    const { words, clusters, extras } = this;
    words.copyWithin(to * CELL_WORDS, from * CELL_WORDS, (from + width) * CELL_WORDS);
    for (let offset = 0; offset < width; offset++) {
      clusters[to + offset] = clusters[from + offset];
      extras[to + offset] = extras[from + offset];
    }
  }

  damageAll(): void {
    this.damageStart.fill(0);
    this.damageEnd.fill(this.width);
  }

  stopBlinking(): void {
    const { words } = this;
    for (let at = ATTRIBUTES; at < words.length; at += CELL_WORDS)
      words[at] = (words[at] ?? 0) & ~BLINK;
  }

  glyphAt(index: number): string {
    const word = this.words[index * CELL_WORDS] ?? SPACE;
    if (word & TAIL) return '';
    if (word & CLUSTER) return this.clusters[index] ?? ' ';
    return String.fromCodePoint(word & CODE_POINT_MASK);
  }

  /** Unpacks one cell. It allocates, so it is for snapshots and tests, not for frames. */
  cell(x: number, y: number): Cell {
    const index = y * this.width + x;
    const at = index * CELL_WORDS;
    const [glyph = SPACE, fg = 0, bg = 0, attributes = 0] = this.words.subarray(
      at,
      at + CELL_WORDS,
    );
    const extras = attributes & HAS_EXTRAS ? this.extras[index] : undefined;
    return {
      glyph: this.glyphAt(index),
      width: glyph & TAIL ? 0 : glyph & WIDE ? 2 : 1,
      fg,
      bg,
      attributes: attributes & ~HAS_EXTRAS,
      link: extras?.link,
      underlineColor: extras?.underlineColor,
    };
  }

  /** The text of each row, without trailing spaces. */
  rows(): string[] {
    return Array.from({ length: this.height }, (_, y) => {
      let row = '';
      for (let x = 0; x < this.width; x++) row += this.glyphAt(y * this.width + x);
      return row.replace(/ +$/, '');
    });
  }
}
