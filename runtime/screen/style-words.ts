/** Parses styles that are written as words, such as `bold,primary,bg:red`. */
import { ANSI_NAMES, type Color, parseColor } from './color.ts';
import * as style from './style.ts';
import { mergeStyles, PLAIN, type Style } from './style.ts';

/** The names that a theme adds to the built-in words. */
export interface Palette {
  /** True if colour alone must not carry meaning, as in high contrast or without colour. */
  readonly isStark?: boolean;
  color(name: string): Color | undefined;
  style(name: string): Style | undefined;
}

const ATTRIBUTES = new Map([
  ['bold', style.BOLD],
  ['dim', style.DIM],
  ['italic', style.ITALIC],
  ['strike', style.STRIKE],
  ['blink', style.BLINK],
  ['inverse', style.INVERSE],
  ['hidden', style.HIDDEN],
  ['underline', style.UNDERLINE],
  ['double-underline', style.DOUBLE_UNDERLINE],
  ['curly-underline', style.CURLY_UNDERLINE],
  ['dotted-underline', style.DOTTED_UNDERLINE],
  ['dashed-underline', style.DASHED_UNDERLINE],
]);

export const COLOR_WORDS: readonly string[] = [...ANSI_NAMES, 'default'];
export const STYLE_WORDS: readonly string[] = [...ATTRIBUTES.keys(), ...COLOR_WORDS, 'none'];

/** The words for a cell's attributes. */
export function attributeWords(attributes: number): string[] {
  const has = (bits: number): boolean =>
    (attributes & (bits & style.UNDERLINE_MASK ? style.UNDERLINE_MASK : bits)) === bits;
  return [...ATTRIBUTES].filter(([, bits]) => has(bits)).map(([word]) => word);
}

/** Splits `bold, rgb(1, 2, 3)` into words. A link runs to the end, as a URL may hold commas. */
export function styleWords(text: string): string[] {
  return text.match(/link:.*|(?:[^\s,(]|\([^()]*\)?)+/gs) ?? [];
}

export function resolveColor(word: string, palette: Palette): Color | undefined {
  return palette.color(word) ?? parseColor(word);
}

export function resolveWord(word: string, palette: Palette): Style | undefined {
  if (word === 'none') return PLAIN;
  const attributes = ATTRIBUTES.get(word);
  if (attributes !== undefined) return { attributes };
  const colon = word.indexOf(':');
  if (colon >= 0) return resolvePrefixed(word.slice(0, colon), word.slice(colon + 1), palette);
  const fg = resolveColor(word, palette);
  return palette.style(word) ?? (fg === undefined ? undefined : { fg });
}

function resolvePrefixed(prefix: string, rest: string, palette: Palette): Style | undefined {
  if (prefix === 'link') return isSafeLink(rest) ? { link: rest } : undefined;
  const color = resolveColor(rest, palette);
  if (prefix === 'underline') {
    const attributes = ATTRIBUTES.get(`${rest}-underline`);
    if (attributes !== undefined) return { attributes };
  }
  if (color === undefined) return undefined;
  if (prefix === 'fg') return { fg: color };
  if (prefix === 'bg') return { bg: color };
  if (prefix === 'underline') return { attributes: style.UNDERLINE, underlineColor: color };
  return undefined;
}

/** A link is sent to the terminal inside an escape sequence, which a control character would end. */
export function isSafeLink(url: string): boolean {
  return url.length <= 2048 && /^[^\x00-\x20\x7f-\x9f]+$/.test(url);
}

/** Reads a style such as `bold,primary`. Unknown words are skipped: validation reports them. */
export function resolveStyle(text: string, palette: Palette): Style {
  let result = PLAIN;
  for (const word of styleWords(text)) {
    const next = resolveWord(word, palette);
    // Colouring an underline must not straighten a curly one that was named before it.
    const keepsShape =
      next?.underlineColor !== undefined && (result.attributes ?? 0) & style.UNDERLINE_MASK;
    result = mergeStyles(result, keepsShape ? { underlineColor: next.underlineColor } : next);
  }
  return result;
}
