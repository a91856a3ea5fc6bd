/** The FIGlet fonts that a banner can use. */
import figlet from 'figlet/browser';
import compact from 'figlet/fonts/ANSI Compact';
import flat from 'figlet/fonts/ANSI Regular';
import shadow from 'figlet/fonts/ANSI Shadow';
import line from 'figlet/fonts/Future';
import slant from 'figlet/fonts/Slant';
import small from 'figlet/fonts/Small';
import standard from 'figlet/fonts/Standard';

const FONTS = { flat, '3d': shadow, compact, line, standard, slant, small };

export type Font = keyof typeof FONTS;

/** The font to fall back on when each is too large. */
export const SMALLER_FONT: Readonly<Partial<Record<Font, Font>>> = {
  '3d': 'flat',
  flat: 'compact',
  compact: 'line',
  standard: 'small',
  slant: 'small',
  small: 'line',
};

const parsed = new Set<Font>();

/** Renders one line of text as rows of equal length, with no empty margin. */
export function renderText(text: string, font: Font): string[] {
  if (!parsed.has(font)) figlet.parseFont(font, FONTS[font]);
  parsed.add(font);
  const drawn = figlet.textSync(text, { font }).split('\n');
  const isInked = (row: string): boolean => row.trim() !== '';
  const rows = drawn.slice(drawn.findIndex(isInked), drawn.findLastIndex(isInked) + 1);
  const left = Math.min(...rows.filter(isInked).map((row) => row.search(/\S/)));
  const right = Math.max(...rows.map((row) => row.trimEnd().length));
  return rows.map((row) => row.padEnd(right).slice(left, right));
}

/** figlet leaves out what a font lacks, which would turn `+5` into `5`. */
export function hasGlyphs(text: string, font: Font): boolean {
  return [...new Set(text.replace(/\s/g, ''))].every((sign) => renderText(sign, font).length > 0);
}
