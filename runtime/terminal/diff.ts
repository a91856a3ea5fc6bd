import {
  ATTRIBUTES,
  BG,
  CELL_WORDS,
  CellBuffer,
  CLUSTER,
  CODE_POINT_MASK,
  FG,
  HAS_EXTRAS,
  TAIL,
  WIDE,
} from '../screen/buffer.ts';
import { DEFAULT_COLOR } from '../screen/color.ts';
import { isBlank, Pen } from './pen.ts';
import * as send from './sequences.ts';
import type { ColorDepth, Features } from './terminal.ts';

const UNKNOWN = -1;
/** Stepping over more cells than this takes fewer bytes than writing them again. */
const LONGEST_REWRITE = 3;
/** Erasing fewer cells than this, and stepping over them, takes more bytes than spaces do. */
const SHORTEST_ERASE = 10;

/** Remembers what a terminal shows, and turns each frame into the bytes that change it. */
export class FrameDiff {
  private shown: CellBuffer | undefined;
  private readonly pen: Pen;
  private output = '';
  private x = UNKNOWN;
  private y = UNKNOWN;

  constructor(depth: ColorDepth, features: Features = {}) {
    this.pen = new Pen(depth, features);
  }

  /** The screen can no longer be trusted: the next frame is painted whole. */
  forget(): void {
    this.shown = undefined;
  }

  /** Reads only the frame's damage, and clears that. Autowrap must be off. */
  next(frame: CellBuffer): string {
    this.output = '';
    // A frame starts from no assumed place, so stray output from elsewhere cannot shift it.
    this.x = UNKNOWN;
    this.y = UNKNOWN;
    if (this.shown?.width !== frame.width || this.shown.height !== frame.height) {
      this.shown = new CellBuffer(frame.width, frame.height);
      this.pen.lift();
      this.output = send.RESET_STYLE + send.CLEAR_SCREEN;
      frame.damageAll();
    }
    for (let y = 0; y < frame.height; y++) this.paintRow(frame, this.shown, y);
    frame.clearDamage();
    return this.output + this.pen.endLink();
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
    // Erasing first leaves nothing old beside a narrower one, and parts it from the glyph before.
    this.output += send.eraseCells(width) + glyph;
    this.x = UNKNOWN;
    return 2 * [...glyph].length;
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
    const absolute = send.cursorTo(x, y);
    if (this.y === UNKNOWN) return absolute;
    if (x === this.x && x < width) return send.cursorDown(y - this.y);
    if (y > this.y + 1) return absolute;
    const relative = send.NEXT_ROW + (x > 0 ? send.cursorRight(x) : '');
    return relative.length < absolute.length ? relative : absolute;
  }
}

/** The first cell from `start` that looks different, or `end`. Most of a frame's time goes here. */
function nextChange(frame: CellBuffer, shown: CellBuffer, start: number, end: number): number {
  const now = frame.words;
  const before = shown.words;
  for (let index = start; index < end; index++) {
    const at = index * CELL_WORDS;
    const word = now[at] ?? 0;
    if (word !== before[at] || now[at + BG] !== before[at + BG]) return index;
    const attributes = now[at + ATTRIBUTES] ?? 0;
    if (now[at + FG] !== before[at + FG] || attributes !== before[at + ATTRIBUTES]) {
      if (!isBlank(now, at) || !isBlank(before, at)) return index;
    }
    if (word & CLUSTER && frame.clusters[index] !== shown.clusters[index]) return index;
    if (attributes & HAS_EXTRAS) {
      const [a, b] = [frame.extras[index], shown.extras[index]];
      if (a?.link !== b?.link || a?.underlineColor !== b?.underlineColor) return index;
    }
  }
  return end;
}

function copyCell(from: CellBuffer, to: CellBuffer, index: number): void {
  const at = index * CELL_WORDS;
  const word = from.words[at] ?? 0;
  const attributes = from.words[at + ATTRIBUTES] ?? 0;
  to.words[at] = word;
  to.words[at + FG] = from.words[at + FG] ?? 0;
  to.words[at + BG] = from.words[at + BG] ?? 0;
  to.words[at + ATTRIBUTES] = attributes;
  if (word & CLUSTER) to.clusters[index] = from.clusters[index];
  if (attributes & HAS_EXTRAS) to.extras[index] = from.extras[index];
}

/** Counts blank cells. Only the default background: not every terminal erases in colour. */
function erasableRun(words: Uint32Array, start: number, end: number): number {
  let index = start;
  while (index < end && words[index * CELL_WORDS + BG] === DEFAULT_COLOR) {
    if (!isBlank(words, index * CELL_WORDS)) break;
    index++;
  }
  return index - start;
}

/** Long-settled scripts and drawing characters, which every terminal gives the width that we do. */
function hasAgreedWidth(word: number): boolean {
  if (word & CLUSTER) return false;
  const code = word & CODE_POINT_MASK;
  if (word & WIDE) {
    const isKana = code >= 0x3041 && code <= 0x30ff;
    return isKana || (code >= 0x4e00 && code <= 0x9fa5) || (code >= 0xac00 && code <= 0xd7a3);
  }
  return (
    code < 0x0530 || // Latin, Greek, Cyrillic
    (code >= 0x2500 && code <= 0x25fc) || // boxes, blocks, shapes
    (code >= 0x2800 && code <= 0x28ff) || // braille
    (code >= 0x2010 && code <= 0x22ff) // punctuation, arrows, mathematics
  );
}
