/** ASCII replacements for glyphs, for a terminal without UTF-8. */
import { memoize } from './memoize.ts';

/** Each ASCII character, and the glyphs that it replaces. */
const FALLBACKS = {
  '-': '─┄┅┈┉╌╍╴╶╼╾‐‑‒–—―−↔',
  '=': '━╸╺═≡≠▃▄',
  '|': '│┃║┆┇┊┋╎╏╵╷╹╻╽╿▏▎▍▕↕¦',
  '/': '╱÷⁄↗↙',
  '\\': '╲↖↘',
  _: '▁▂',
  '"': '▀“”„″',
  "'": '‘’‚′',
  '~': '…⋯▔≈',
  '.': '·∙░',
  ':': '▒⋮',
  '<': '←⇐◀◂◄◁‹«≤❮',
  '>': '→⇒▶▸►▷›»≥❯↳↵⏎',
  '^': '↑⇑▲▴△',
  v: '↓⇓▼▾▽',
  '*': '●•◆◉★■▪◼⚠',
  o: '○◦◯◇□☐°',
  '+': '✓✔☑±',
  x: '✗✘✕✖×☒╳',
  u: 'µμ',
};

const BY_GLYPH = new Map(
  Object.entries(FALLBACKS).flatMap(([ascii, glyphs]) =>
    [...glyphs].map((glyph) => [glyph, ascii] as const),
  ),
);

/** The dots in the upper and the lower half of a braille cell. */
const UPPER_DOTS = 0b00011011;
const LOWER_DOTS = 0b11100100;

function braille(dots: number): string {
  if (dots === 0xff) return '#';
  if (dots & UPPER_DOTS) return dots & LOWER_DOTS ? ':' : "'";
  return dots ? '.' : ' ';
}

const fallbackFor = memoize((code) => {
  const glyph = String.fromCodePoint(code);
  const listed = BY_GLYPH.get(glyph);
  if (listed) return listed;
  if (code >> 8 === 0x28) return braille(code & 0xff);
  // The remaining box-drawing characters are corners and joints; block elements follow them.
  if (code >= 0x2500 && code <= 0x259f) return code < 0x2580 ? '+' : '#';
  // A letter without its accent, or the plain form of a wide or raised one.
  return /^[ -~]/.exec(glyph.normalize('NFKD'))?.[0] ?? '?';
});

/**
 * Returns an ASCII replacement, `width` cells wide, for the glyph that starts with this code point.
 */
export function toAscii(code: number, width: number): string {
  const ascii = fallbackFor(code);
  return ascii.padEnd(width, ascii === '?' ? '?' : ' ');
}
