import { CELL_WORDS, CellBuffer, CODE_POINT_MASK, TAIL, WIDE } from '../../screen/buffer.ts';
import type { PictureRenderer } from '../graphics/picture-renderer.ts';
import * as seq from '../sequences.ts';
import type { ColorDepth } from '../terminal.ts';
import { toAscii } from './ascii-fallback.ts';
import {
  copyCell,
  erasableRun,
  hasReliableWidth,
  hasUnderlines,
  nextChange,
} from './diff-cells.ts';
import { type OutputFeatures, SgrEncoder } from './sgr-encoder.ts';

const UNKNOWN = -1;
/** Moving the cursor over more cells than this takes fewer bytes than rewriting them. */
const MAX_REWRITE_CELLS = 3;
/** For fewer cells than this, writing spaces is shorter than erasing and moving the cursor. */
const MIN_ERASE_CELLS = 10;
/** An explicit-width sequence holds 4096 bytes, and a UTF-16 unit takes at most three. */
const MAX_SIZED_GLYPH_LENGTH = 1365;

/** Remembers what a terminal shows, and turns each frame into the bytes that change it. */
export class FrameDiff {
  /** The height of the frame that is on the screen, if one is. */
  shownRows = 0;
  /** Set once a frame has had a picture. */
  graphics: PictureRenderer | undefined;
  private shown: CellBuffer | undefined;
  private lastFrame: CellBuffer | undefined;
  private readonly sgr: SgrEncoder;
  private isClear = false;
  private output = '';
  private x = UNKNOWN;
  private y = UNKNOWN;

  /**
   * With `isInline`, a frame is drawn from the cursor's position, and the cursor is returned there.
   */
  constructor(
    depth: ColorDepth,
    features: OutputFeatures = {},
    private readonly isInline = false,
  ) {
    this.sgr = new SgrEncoder(depth, features);
  }

  /** Discards the copy of the screen, so that the next frame is painted in full. */
  invalidate(): void {
    this.shown = undefined;
    this.shownRows = 0;
    this.isClear = false;
  }

  /** Returns the sequence that clears the screen. */
  clear(): string {
    this.invalidate();
    this.isClear = true;
    this.sgr.reset();
    const erase = this.isInline ? seq.CLEAR_FROM_ROW : seq.CLEAR_SCREEN;
    return (this.graphics?.release() ?? '') + seq.RESET_STYLE + erase;
  }

  /** Returns the sequence that resets the style. Send it before other output changes the style. */
  resetStyle(): string {
    return this.sgr.reset();
  }

  /**
   * Sets the depth and features. Returns whether the screen would now look different, and needs a
   * redraw.
   */
  configure(depth: ColorDepth, features: OutputFeatures): boolean {
    const { sgr, shown } = this;
    const isRestyled =
      Boolean(features.styledUnderlines) !== Boolean(sgr.features.styledUnderlines);
    const isStale =
      depth !== sgr.depth || (isRestyled && shown !== undefined && hasUnderlines(shown));
    sgr.depth = depth;
    sgr.features = features;
    if (isStale) this.shown = undefined;
    return isStale;
  }

  /**
   * Returns the output for a frame. Reads only its damage, and clears that. Autowrap must be off.
   */
  render(frame: CellBuffer): string {
    this.lastFrame = frame;
    this.output = '';
    // Assume no cursor position, so that stray output from elsewhere cannot shift the frame.
    this.x = UNKNOWN;
    this.y = this.isInline ? 0 : UNKNOWN;
    if (this.shown?.width !== frame.width || this.shown.height !== frame.height) {
      if (!this.isClear) this.output = this.clear();
      this.isClear = false;
      this.shown = new CellBuffer(frame.width, frame.height);
      this.shownRows = frame.height;
      frame.damageAll();
    }
    if (this.graphics) this.paintWithGraphics(this.graphics, frame, this.shown);
    else this.paintCells(frame, this.shown);
    frame.clearDamage();
    return this.output && this.wrap(this.output);
  }

  /**
   * Returns the sequence that removes all pictures. An inline frame that stays on screen shows
   * their cells instead.
   */
  removePictures(isFrameKept: boolean): string {
    const { graphics, lastFrame } = this;
    if (!graphics || !lastFrame) return '';
    if (!isFrameKept || !this.isInline) return graphics.release();
    lastFrame.pictures = [];
    return this.render(lastFrame) + graphics.release();
  }

  private wrap(changes: string): string {
    // Restoring the cursor also restores the style, so the encoder must be reset to match.
    const whole = this.isInline
      ? seq.SAVE_CURSOR + changes + this.sgr.reset() + seq.RESTORE_CURSOR
      : changes + this.sgr.endLink();
    if (!this.sgr.features.synchronizedOutput) return whole;
    return seq.setMode(seq.SYNCHRONIZED_OUTPUT) + whole + seq.resetMode(seq.SYNCHRONIZED_OUTPUT);
  }

  private paintWithGraphics(graphics: PictureRenderer, frame: CellBuffer, shown: CellBuffer): void {
    const { before, after } = graphics.draw(frame, shown, () => this.paintCells(frame, shown));
    this.output = before + this.output;
    for (const { rect, sequence } of after) {
      // Terminals leave the cursor in different places after a picture, so position it anew for
      // each.
      const down = rect.y > 0 ? seq.cursorDown(rect.y) : '';
      const move = this.isInline
        ? seq.RESTORE_CURSOR + seq.SAVE_CURSOR + down + seq.cursorToColumn(rect.x)
        : seq.cursorTo(rect.x, rect.y);
      this.output += this.sgr.reset() + move + sequence;
    }
  }

  private paintCells(frame: CellBuffer, shown: CellBuffer): void {
    for (let y = 0; y < frame.height; y++) this.paintRow(frame, shown, y);
  }

  private paintRow(frame: CellBuffer, shown: CellBuffer, y: number): void {
    const first = y * frame.width;
    const rowEnd = first + frame.width;
    const end = first + (frame.damageEnd[y] ?? 0);
    // Cells before this index may have been overdrawn by a wide glyph, even if they did not change.
    let overdrawnEnd = 0;
    for (
      let index = first + (frame.damageStart[y] ?? 0);
      index < Math.max(end, overdrawnEnd);
      index++
    ) {
      if (index >= overdrawnEnd) index = nextChange(frame, shown, index, end);
      if (index >= end && index >= overdrawnEnd) return;
      const word = frame.words[index * CELL_WORDS] ?? 0;
      copyCell(frame, shown, index);
      if (word & TAIL) continue;
      this.moveTo(frame, index - first, y);
      this.output += this.sgr.changeFor(frame, index);
      const blanks = erasableRun(frame.words, index, end);
      if (blanks >= MIN_ERASE_CELLS) {
        this.output += index + blanks === rowEnd ? seq.ERASE_TO_ROW_END : seq.eraseCells(blanks);
        for (let left = blanks - 1; left > 0; left--) copyCell(frame, shown, ++index);
      } else if (word > 0x7e && this.sgr.features.utf8 === false) {
        this.output += toAscii(frame.glyphAt(index).codePointAt(0) ?? 0, word & WIDE ? 2 : 1);
        this.x += word & WIDE ? 2 : 1;
      } else if (hasReliableWidth(word)) {
        this.output += String.fromCharCode(word & CODE_POINT_MASK);
        this.x += word & WIDE ? 2 : 1;
      } else {
        const reach = this.writeUnreliableGlyph(frame.glyphAt(index), word & WIDE ? 2 : 1);
        overdrawnEnd = Math.max(overdrawnEnd, Math.min(rowEnd, index + reach));
      }
    }
  }

  /**
   * Writes a glyph whose width varies between terminals. Returns the most cells that it may cover.
   */
  private writeUnreliableGlyph(glyph: string, width: number): number {
    const { explicitWidth, unicodeCore } = this.sgr.features;
    if (explicitWidth && glyph.length <= MAX_SIZED_GLYPH_LENGTH) {
      this.output += seq.withWidth(glyph, width);
      this.x += width;
      return width;
    }
    // Erase first: a narrower glyph then leaves no stale cell, and cannot join the previous glyph.
    this.output += seq.eraseCells(width) + glyph;
    this.x = UNKNOWN;
    // Even a terminal that keeps a cluster whole may know another version of Unicode.
    return unicodeCore ? 2 : 2 * [...glyph].length;
  }

  private moveTo(frame: CellBuffer, x: number, y: number): void {
    if (y === this.y && x === this.x) return;
    this.output += y === this.y ? this.moveAlongRow(frame, x) : this.moveToRow(x, y, frame.width);
    this.x = x;
    this.y = y;
  }

  private moveAlongRow({ words, width }: CellBuffer, x: number): string {
    if (this.x === UNKNOWN) return seq.cursorToColumn(x);
    const gap = x - this.x;
    if (gap > MAX_REWRITE_CELLS) return seq.cursorRight(gap);
    let text = '';
    for (let column = this.x; column < x; column++) {
      const at = (this.y * width + column) * CELL_WORDS;
      const word = words[at] ?? 0;
      if (word > 0x7e || !this.sgr.matches(words, at)) return seq.cursorRight(gap);
      text += String.fromCharCode(word);
    }
    return text;
  }

  private moveToRow(x: number, y: number, width: number): string {
    if (this.isInline) return seq.cursorDown(y - this.y) + seq.cursorToColumn(x);
    const absolute = seq.cursorTo(x, y);
    if (this.y === UNKNOWN) return absolute;
    if (x === this.x && x < width) return seq.cursorDown(y - this.y);
    if (y > this.y + 1) return absolute;
    const relative = seq.NEXT_ROW + (x > 0 ? seq.cursorRight(x) : '');
    return relative.length < absolute.length ? relative : absolute;
  }
}
