import type { Bitmap } from './bitmap.ts';
import {
  ATTRIBUTES,
  BG,
  CELL_WORDS,
  type CellBuffer,
  CLUSTER,
  FG,
  HAS_EXTRAS,
  SPACE,
  TAIL,
  WIDE,
} from './buffer.ts';
import { type Color, DEFAULT_COLOR } from './color.ts';
import { type Alignment, alignOffset, type Line, lineWidth, truncateLine } from './line.ts';
import { EMPTY_RECT, intersect, isEmpty, type Rect, type Size } from './rect.ts';
import { addAttributes, mergeStyles, PLAIN, type Style } from './style.ts';
import { glyphWidth, graphemes, isOneCell, isSimple } from './width.ts';

export interface LineOptions {
  /** The width to align in and truncate to; by default, up to the area's right edge. */
  readonly width?: number;
  readonly align?: Alignment;
  /** A base style, which the line's own styles override. */
  readonly style?: Style;
}

/**
 * Limits a cluster's length: a letter can have any number of combining marks, all sent to the
 * terminal.
 */
function limitCluster(glyph: string): string {
  return glyph.length <= 32 ? glyph : glyph.slice(0, 32).replace(/[\ud800-\udbff]$/, '');
}

/**
 * A clipped view of a buffer, with its own origin. Nothing drawn through it lands outside it, and
 * no control character reaches a cell. A style without a background keeps the one already there.
 */
export class Area implements Size {
  readonly width: number;
  readonly height: number;

  private constructor(
    private readonly buffer: CellBuffer,
    private readonly rect: Rect,
    private readonly clip: Rect,
    private readonly base: Style,
  ) {
    this.width = rect.width;
    this.height = rect.height;
  }

  static of(buffer: CellBuffer, base: Style = PLAIN): Area {
    const whole = { x: 0, y: 0, width: buffer.width, height: buffer.height };
    return new Area(buffer, whole, whole, base);
  }

  /** Returns a part of this area. `style` is the base style for everything drawn in it. */
  sub({ x, y, width, height }: Rect, style?: Style): Area {
    const rect = {
      x: this.rect.x + Math.floor(x),
      y: this.rect.y + Math.floor(y),
      width: Math.max(0, Math.floor(width)),
      height: Math.max(0, Math.floor(height)),
    };
    const finite = Number.isFinite(x + y + width + height) ? rect : EMPTY_RECT;
    return new Area(
      this.buffer,
      finite,
      intersect(finite, this.clip),
      mergeStyles(this.base, style),
    );
  }

  /** One row of this area. */
  row(y: number, style?: Style): Area {
    return this.sub({ x: 0, y, width: this.width, height: 1 }, style);
  }

  /**
   * Fills every row alike, by drawing the first that is visible and copying it.
   * @internal
   */
  repeatRow(draw: (row: Area) => void): void {
    const { buffer, clip } = this;
    if (isEmpty(clip)) return;
    draw(this.row(clip.y - this.rect.y));
    for (let y = clip.y + 1; y < clip.y + clip.height; y++) buffer.copyRow(clip, y);
  }

  /** Blanks every cell, background included. */
  clear(style?: Style): void {
    const {
      fg = DEFAULT_COLOR,
      bg = DEFAULT_COLOR,
      attributes = 0,
    } = mergeStyles(this.base, style);
    const { buffer, clip } = this;
    const { words } = buffer;
    if (isEmpty(clip)) return;
    const firstRow = (clip.y * buffer.width + clip.x) * CELL_WORDS;
    const firstRowEnd = firstRow + clip.width * CELL_WORDS;
    for (let y = clip.y; y < clip.y + clip.height; y++) {
      const first = y * buffer.width + clip.x;
      buffer.cutWideGlyphs(first, first + clip.width - 1);
      buffer.damage(y, clip.x, clip.x + clip.width);
    }
    for (let at = firstRow; at < firstRowEnd; at += CELL_WORDS) {
      words[at] = SPACE;
      words[at + FG] = fg;
      words[at + BG] = bg;
      words[at + ATTRIBUTES] = attributes;
    }
    for (let row = 1; row < clip.height; row++)
      words.copyWithin(firstRow + row * buffer.width * CELL_WORDS, firstRow, firstRowEnd);
  }

  /** Applies a style over what is already drawn, as for a selected row. */
  restyle({ fg, bg, attributes = 0 }: Style): void {
    const { buffer, clip } = this;
    const { words } = buffer;
    for (let y = clip.y; y < clip.y + clip.height; y++) {
      buffer.damage(y, clip.x, clip.x + clip.width);
      const first = (y * buffer.width + clip.x) * CELL_WORDS;
      for (let at = first; at < first + clip.width * CELL_WORDS; at += CELL_WORDS) {
        if (fg !== undefined) words[at + FG] = fg;
        if (bg !== undefined) words[at + BG] = bg;
        words[at + ATTRIBUTES] = addAttributes(words[at + ATTRIBUTES] ?? 0, attributes);
      }
    }
  }

  /** Draws one code point, or a space if it is not one cell wide. Faster than `text`, for plots. */
  put(x: number, y: number, codePoint: number, style: Style = PLAIN): void {
    const column = this.rect.x + Math.floor(x);
    const row = this.rect.y + Math.floor(y);
    if (!this.hasRow(row) || !(column >= this.clip.x && column < this.clipEnd)) return;
    const index = row * this.buffer.width + column;
    this.buffer.cutWideGlyphs(index, index);
    this.buffer.damage(row, column, column + 1);
    this.buffer.words[index * CELL_WORDS] = isOneCell(codePoint) ? codePoint : SPACE;
    this.setStyle(index, index + 1, style);
  }

  /** Draws text on one row, and returns the column after it (or one at or past the right edge). */
  text(x: number, y: number, text: string, style: Style = PLAIN): number {
    const start = this.rect.x + Math.floor(x);
    const row = this.rect.y + Math.floor(y);
    if (!this.hasRow(row) || !Number.isFinite(start)) return this.width;
    const end = isSimple(text)
      ? this.drawSimple(start, row, text, style)
      : this.drawClusters(start, row, text, style);
    this.buffer.damage(row, Math.max(start, this.clip.x), Math.min(end, this.clipEnd));
    return end - this.rect.x;
  }

  /**
   * Draws a line, aligned, and truncated with an ellipsis if needed. Returns the column after it.
   */
  line(x: number, y: number, line: Line, options: LineOptions = {}): number {
    const { width = this.width - x, align = 'left', style = PLAIN } = options;
    const shown = truncateLine(line, width);
    let column = align === 'left' ? x : x + alignOffset(align, width - lineWidth(shown));
    for (const part of shown) {
      column = this.text(column, y, part.text, mergeStyles(style, part.style));
    }
    return column;
  }

  /**
   * Sets a bitmap for a terminal with graphics to show in place of this area's cells. Draw the
   * cells first. Does nothing if the area is clipped.
   */
  picture(bitmap: Bitmap): void {
    const { buffer, rect, clip, background } = this;
    if (isEmpty(rect) || clip.width < rect.width || clip.height < rect.height) return;
    buffer.pictures = [...buffer.pictures, { bitmap, rect, background }];
  }

  get background(): Color {
    return this.base.bg ?? DEFAULT_COLOR;
  }

  private get clipEnd(): number {
    return this.clip.x + this.clip.width;
  }

  private hasRow(row: number): boolean {
    return row >= this.clip.y && row < this.clip.y + this.clip.height;
  }

  private drawSimple(start: number, row: number, text: string, style: Style): number {
    const from = Math.max(start, this.clip.x);
    const to = Math.min(start + text.length, this.clipEnd);
    const rowIndex = row * this.buffer.width;
    const { words } = this.buffer;
    if (from < to) this.buffer.cutWideGlyphs(rowIndex + from, rowIndex + to - 1);
    for (let column = from; column < to; column++)
      words[(rowIndex + column) * CELL_WORDS] = text.charCodeAt(column - start);
    this.setStyle(rowIndex + from, rowIndex + to, style);
    return start + text.length;
  }

  private drawClusters(start: number, row: number, text: string, style: Style): number {
    let column = start;
    for (const glyph of graphemes(text)) {
      if (column >= this.clipEnd) break;
      const width = glyphWidth(glyph);
      // A wide glyph that straddles an edge is dropped whole.
      if (width > 0 && column >= this.clip.x && column + width <= this.clipEnd) {
        const index = row * this.buffer.width + column;
        const codePoint = glyph.codePointAt(0) ?? SPACE;
        const isCluster = glyph.length > (codePoint > 0xffff ? 2 : 1);
        this.buffer.cutWideGlyphs(index, index + width - 1);
        if (isCluster) this.buffer.clusters[index] = limitCluster(glyph);
        const { words } = this.buffer;
        words[index * CELL_WORDS] = codePoint | (isCluster ? CLUSTER : 0) | (width > 1 ? WIDE : 0);
        if (width > 1) words[(index + 1) * CELL_WORDS] = TAIL;
        this.setStyle(index, index + width, style);
      }
      column += width;
    }
    return column;
  }

  /** Styles the cells from one index up to another. */
  private setStyle(from: number, to: number, style: Style): void {
    const { base, buffer } = this;
    const { words } = buffer;
    const { fg = base.fg ?? DEFAULT_COLOR, bg } = style;
    const { link = base.link, underlineColor = base.underlineColor } = style;
    let attributes = addAttributes(base.attributes ?? 0, style.attributes ?? 0);
    if (link !== undefined || underlineColor !== undefined) {
      attributes |= HAS_EXTRAS;
      const extras = { link, underlineColor };
      for (let index = from; index < to; index++) buffer.extras[index] = extras;
    }
    for (let at = from * CELL_WORDS; at < to * CELL_WORDS; at += CELL_WORDS) {
      words[at + FG] = fg;
      if (bg !== undefined) words[at + BG] = bg;
      words[at + ATTRIBUTES] = attributes;
    }
  }
}
