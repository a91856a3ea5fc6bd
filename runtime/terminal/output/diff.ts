import { CELL_WORDS, CellBuffer, CODE_POINT_MASK, TAIL, WIDE } from '../../screen/buffer.ts';
import type { Graphics } from '../graphics/graphics.ts';
import * as send from '../sequences.ts';
import type { ColorDepth } from '../terminal.ts';
import { toAscii } from './ascii.ts';
import { copyCell, erasableRun, hasAgreedWidth, isUnderlined, nextChange } from './cells.ts';
import { Pen, type Rendition } from './pen.ts';

const UNKNOWN = -1;
/** Stepping over more cells than this takes fewer bytes than writing them again. */
const LONGEST_REWRITE = 3;
/** Erasing fewer cells than this, and stepping over them, takes more bytes than spaces do. */
const SHORTEST_ERASE = 10;
/** In UTF-16 units, each at most three bytes: an explicit width covers up to 4096 bytes. */
const LONGEST_SIZED_GLYPH = 1365;

/** Remembers what a terminal shows, and turns each frame into the bytes that change it. */
export class FrameDiff {
  /** The height of the frame that is on the screen, if one is. */
  shownRows = 0;
  /** Set once a frame has had a picture. */
  graphics: Graphics | undefined;
  private shown: CellBuffer | undefined;
  private lastFrame: CellBuffer | undefined;
  private readonly pen: Pen;
  private isClear = false;
  private output = '';
  private x = UNKNOWN;
  private y = UNKNOWN;

  /** Inline, a frame goes where the cursor is, and leaves the cursor there. */
  constructor(
    depth: ColorDepth,
    features: Rendition = {},
    private readonly isInline = false,
  ) {
    this.pen = new Pen(depth, features);
  }

  /** The screen can no longer be trusted: the next frame is painted whole. */
  forget(): void {
    this.shown = undefined;
    this.shownRows = 0;
    this.isClear = false;
  }

  /** What to send for an empty screen. */
  clear(): string {
    this.forget();
    this.isClear = true;
    this.pen.lift();
    const erase = this.isInline ? send.CLEAR_FROM_ROW : send.CLEAR_SCREEN;
    return (this.graphics?.release() ?? '') + send.RESET_STYLE + erase;
  }

  /** What to send before anything else changes the style. */
  liftPen(): string {
    return this.pen.lift();
  }

  /** Gives whether what is shown would now look different, and so has to be drawn again. */
  adopt(depth: ColorDepth, features: Rendition): boolean {
    const { pen, shown } = this;
    const isRestyled =
      Boolean(features.styledUnderlines) !== Boolean(pen.features.styledUnderlines);
    const isStale =
      depth !== pen.depth || (isRestyled && shown !== undefined && isUnderlined(shown));
    pen.depth = depth;
    pen.features = features;
    if (isStale) this.shown = undefined;
    return isStale;
  }

  /** Reads only the frame's damage, and clears that. Autowrap must be off. */
  next(frame: CellBuffer): string {
    this.lastFrame = frame;
    this.output = '';
    // A frame starts from no assumed place, so stray output from elsewhere cannot shift it.
    this.x = UNKNOWN;
    this.y = this.isInline ? 0 : UNKNOWN;
    if (this.shown?.width !== frame.width || this.shown.height !== frame.height) {
      if (!this.isClear) this.output = this.clear();
      this.isClear = false;
      this.shown = new CellBuffer(frame.width, frame.height);
      this.shownRows = frame.height;
      frame.damageAll();
    }
    if (this.graphics) this.paintWith(this.graphics, frame, this.shown);
    else this.paintCells(frame, this.shown);
    frame.clearDamage();
    return this.output && this.wrap(this.output);
  }

  /** What to send on leaving. A frame that stays below the prompt gets its cells back in their place. */
  removePictures(isFrameKept: boolean): string {
    const { graphics, lastFrame } = this;
    if (!graphics || !lastFrame) return '';
    if (!isFrameKept || !this.isInline) return graphics.release();
    lastFrame.pictures = [];
    return this.next(lastFrame) + graphics.release();
  }

  private wrap(changes: string): string {
    // Restoring the cursor also restores the style, so the pen has to be back at the defaults.
    const whole = this.isInline
      ? send.SAVE_CURSOR + changes + this.pen.lift() + send.RESTORE_CURSOR
      : changes + this.pen.endLink();
    if (!this.pen.features.synchronizedOutput) return whole;
    return (
      send.setMode(send.SYNCHRONIZED_OUTPUT) + whole + send.resetMode(send.SYNCHRONIZED_OUTPUT)
    );
  }

  private paintWith(graphics: Graphics, frame: CellBuffer, shown: CellBuffer): void {
    const { before, after } = graphics.draw(frame, shown, () => this.paintCells(frame, shown));
    this.output = before + this.output;
    for (const { rect, sequence } of after) {
      // Terminals leave the cursor in different places after a picture, so each starts afresh.
      const down = rect.y > 0 ? send.cursorDown(rect.y) : '';
      const move = this.isInline
        ? send.RESTORE_CURSOR + send.SAVE_CURSOR + down + send.cursorToColumn(rect.x)
        : send.cursorTo(rect.x, rect.y);
      this.output += this.pen.lift() + move + sequence;
    }
  }

  private paintCells(frame: CellBuffer, shown: CellBuffer): void {
    for (let y = 0; y < frame.height; y++) this.paintRow(frame, shown, y);
  }

  private paintRow(frame: CellBuffer, shown: CellBuffer, y: number): void {
    const first = y * frame.width;
    const rowEnd = first + frame.width;
    const end = first + (frame.damageEnd[y] ?? 0);
    // Up to here, a terminal may have drawn a glyph over cells that did not change.
    let spoiled = 0;
    for (let index = first + (frame.damageStart[y] ?? 0); index < Math.max(end, spoiled); index++) {
      if (index >= spoiled) index = nextChange(frame, shown, index, end);
      if (index >= end && index >= spoiled) return;
      const word = frame.words[index * CELL_WORDS] ?? 0;
      copyCell(frame, shown, index);
      if (word & TAIL) continue;
      this.moveTo(frame, index - first, y);
      this.output += this.pen.changeFor(frame, index);
      const blanks = erasableRun(frame.words, index, end);
      if (blanks >= SHORTEST_ERASE) {
        this.output += index + blanks === rowEnd ? send.ERASE_TO_ROW_END : send.eraseCells(blanks);
        for (let left = blanks - 1; left > 0; left--) copyCell(frame, shown, ++index);
      } else if (word > 0x7e && this.pen.features.utf8 === false) {
        this.output += toAscii(frame.glyphAt(index).codePointAt(0) ?? 0, word & WIDE ? 2 : 1);
        this.x += word & WIDE ? 2 : 1;
      } else if (hasAgreedWidth(word)) {
        this.output += String.fromCharCode(word & CODE_POINT_MASK);
        this.x += word & WIDE ? 2 : 1;
      } else {
        const reach = this.writeDisputed(frame.glyphAt(index), word & WIDE ? 2 : 1);
        spoiled = Math.max(spoiled, Math.min(rowEnd, index + reach));
      }
    }
  }

  /** Writes a glyph that a terminal may draw narrower or wider. Gives the most cells it may take. */
  private writeDisputed(glyph: string, width: number): number {
    const { explicitWidth, unicodeCore } = this.pen.features;
    if (explicitWidth && glyph.length <= LONGEST_SIZED_GLYPH) {
      this.output += send.withWidth(glyph, width);
      this.x += width;
      return width;
    }
    // Erasing first leaves nothing old beside a narrower one, and parts it from the glyph before.
    this.output += send.eraseCells(width) + glyph;
    this.x = UNKNOWN;
    // Even a terminal that keeps a cluster whole may know another version of Unicode.
    return unicodeCore ? 2 : 2 * [...glyph].length;
  }

  private moveTo(frame: CellBuffer, x: number, y: number): void {
    if (y === this.y && x === this.x) return;
    this.output += y === this.y ? this.alongRow(frame, x) : this.toRow(x, y, frame.width);
    this.x = x;
    this.y = y;
  }

  private alongRow({ words, width }: CellBuffer, x: number): string {
    if (this.x === UNKNOWN) return send.cursorToColumn(x);
    const gap = x - this.x;
    if (gap > LONGEST_REWRITE) return send.cursorRight(gap);
    let text = '';
    for (let column = this.x; column < x; column++) {
      const at = (this.y * width + column) * CELL_WORDS;
      const word = words[at] ?? 0;
      if (word > 0x7e || !this.pen.suits(words, at)) return send.cursorRight(gap);
      text += String.fromCharCode(word);
    }
    return text;
  }

  private toRow(x: number, y: number, width: number): string {
    if (this.isInline) return send.cursorDown(y - this.y) + send.cursorToColumn(x);
    const absolute = send.cursorTo(x, y);
    if (this.y === UNKNOWN) return absolute;
    if (x === this.x && x < width) return send.cursorDown(y - this.y);
    if (y > this.y + 1) return absolute;
    const relative = send.NEXT_ROW + (x > 0 ? send.cursorRight(x) : '');
    return relative.length < absolute.length ? relative : absolute;
  }
}
