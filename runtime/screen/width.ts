/** Measures text in terminal cells. */
import { eastAsianWidth } from 'get-east-asian-width';
import { splitGraphemes } from 'unicode-segmenter/grapheme';

/**
 * Matches anything but Latin, punctuation, arrows, box drawing, blocks, shapes and braille, which
 * take one cell each and never combine.
 */
const NOT_SIMPLE =
  /[^\x20-\x7e\xa0-\xac\xae-\u02ff\u2010-\u2027\u2030-\u205e\u2190-\u21ff\u2500-\u25fc\u2800-\u28ff]/;
// These patterns are inside functions, so that start-up does not load their Unicode properties.
const isInvisible = (glyph: string): boolean =>
  /^[\p{Cc}\p{Cf}\p{Mn}\p{Me}\p{Zl}\p{Zp}\p{Cs}\p{Default_Ignorable_Code_Point}]/u.test(glyph);
const isEmoji = (glyph: string): boolean =>
  /^(?:\p{Emoji_Presentation}|\p{Emoji}[\ufe0f\p{Emoji_Modifier}])/u.test(glyph);
const hasSpacingMark = (glyph: string): boolean =>
  /^.+\p{Mc}|^.+[\uff9e\uff9f\u0e33\u0eb3]/u.test(glyph);
/** Arabic number signs and the like: format characters, but joined to a glyph that shows. */
const PREFIXED = /^[\u0600-\u0605\u06dd\u070f\u0890\u0891\u08e2\u{110bd}\u{110cd}]./u;

/** Whether every UTF-16 unit of the text is one glyph, one cell wide. */
export function isSimple(text: string): boolean {
  return !NOT_SIMPLE.test(text);
}

export function graphemes(text: string): Iterable<string> {
  return isSimple(text) ? text : splitGraphemes(text);
}

/** Returns a grapheme cluster's width in cells. A cluster of width 0 is never drawn. */
export function glyphWidth(glyph: string): 0 | 1 | 2 {
  if (isSimple(glyph)) return 1;
  if (isInvisible(glyph)) return PREFIXED.test(glyph) ? 2 : 0;
  if (isEmoji(glyph) || hasSpacingMark(glyph)) return 2;
  return eastAsianWidth(glyph.codePointAt(0) ?? 0);
}

/**
 * Whether a number is the code point of a glyph one cell wide. Fast for the glyphs that plots use.
 */
export function isOneCell(code: number): boolean {
  if (!Number.isInteger(code) || code < 0x20 || code > 0x10ffff) return false;
  if (code < 0x7f || (code >= 0x2500 && code <= 0x25fc) || code >> 8 === 0x28) return true;
  return glyphWidth(String.fromCodePoint(code)) === 1;
}

export function textWidth(text: string): number {
  if (isSimple(text)) return text.length;
  let width = 0;
  for (const glyph of splitGraphemes(text)) width += glyphWidth(glyph);
  return width;
}

/** Returns the longest prefix of the text that fits in `width` cells. */
export function takeWidth(text: string, width: number): string {
  if (isSimple(text.slice(0, Math.max(0, width) + 1))) return text.slice(0, Math.max(0, width));
  let used = 0;
  let end = 0;
  for (const glyph of splitGraphemes(text)) {
    used += glyphWidth(glyph);
    if (used > width) break;
    end += glyph.length;
  }
  return text.slice(0, end);
}

/** Cuts text to `width` cells, with an ellipsis where it is cut. */
export function truncate(text: string, width: number): string {
  if (takeWidth(text, width).length === text.length) return text;
  return width < 1 ? '' : `${takeWidth(text, width - 1)}…`;
}
