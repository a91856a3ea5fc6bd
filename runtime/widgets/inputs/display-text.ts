/** Converts typed text for display. Every glyph takes at least a cell, so the cursor can be on it. */
import { glyphWidth, graphemes, isSimple, textWidth } from '../../screen/width.ts';

const SUBSTITUTES: ReadonlyMap<string, string> = new Map([
  ['\t', '    '],
  ['\n', '↵'],
]);

export function displayGlyph(glyph: string, isMasked = false): string {
  if (isMasked) return '•';
  return glyphWidth(glyph) > 0 ? glyph : (SUBSTITUTES.get(glyph) ?? '·');
}

export function displayText(text: string, isMasked = false): string {
  if (isSimple(text)) return isMasked ? '•'.repeat(text.length) : text;
  return Array.from(graphemes(text), (glyph) => displayGlyph(glyph, isMasked)).join('');
}

/** The offset in `text` of the glyph displayed at a column, or the text's length if there is none. */
export function offsetAt(text: string, column: number, isMasked = false): number {
  let offset = 0;
  let used = 0;
  for (const glyph of graphemes(text)) {
    used += textWidth(displayGlyph(glyph, isMasked));
    if (used > column) break;
    offset += glyph.length;
  }
  return offset;
}
