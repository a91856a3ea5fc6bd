/** Typed text as it shows. Every glyph takes a cell or more, so that the cursor can stand on it. */
import { glyphWidth, graphemes, isSimple, textWidth } from '../../screen/width.ts';

const STAND_INS: ReadonlyMap<string, string> = new Map([
  ['\t', '    '],
  ['\n', '↵'],
]);

export function shownGlyph(glyph: string, isMasked = false): string {
  if (isMasked) return '•';
  return glyphWidth(glyph) > 0 ? glyph : (STAND_INS.get(glyph) ?? '·');
}

export function shownText(text: string, isMasked = false): string {
  if (isSimple(text)) return isMasked ? '•'.repeat(text.length) : text;
  return Array.from(graphemes(text), (glyph) => shownGlyph(glyph, isMasked)).join('');
}

/** The offset of the glyph that shows at a column; past the last, the text's length. */
export function offsetAt(text: string, column: number, isMasked = false): number {
  let offset = 0;
  let used = 0;
  for (const glyph of graphemes(text)) {
    used += textWidth(shownGlyph(glyph, isMasked));
    if (used > column) break;
    offset += glyph.length;
  }
  return offset;
}
