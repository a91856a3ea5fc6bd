/** Parses keys in the traditional encodings of xterm, rxvt and the Linux console. */
import type { KeyEvent } from '../../screen/events.ts';

/** Modifier bits, as terminals report them (plus one). */
export const SHIFT = 1;
export const ALT = 2;
export const CTRL = 4;
const META = 8;

const BY_CODE = new Map([
  [0x08, 'backspace'],
  [0x09, 'tab'],
  // Enter arrives as a line feed if it was typed before raw mode began.
  [0x0a, 'enter'],
  [0x0d, 'enter'],
  [0x1b, 'escape'],
  [0x20, 'space'],
  [0x7f, 'backspace'],
]);

/** The last letter of `CSI A` or `SS3 A`. */
const BY_LETTER = new Map([
  ['A', 'up'],
  ['B', 'down'],
  ['C', 'right'],
  ['D', 'left'],
  ['H', 'home'],
  ['F', 'end'],
  ['P', 'f1'],
  ['Q', 'f2'],
  ['R', 'f3'],
  ['S', 'f4'],
]);

const FUNCTION_NUMBERS = [
  11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34,
];

/** The number in `CSI 5 ~`. */
const BY_NUMBER = new Map<number, string>([
  ...['home', 'insert', 'delete', 'end', 'page-up', 'page-down', 'home', 'end'].map(
    (name, index) => [index + 1, name] as const,
  ),
  ...FUNCTION_NUMBERS.map((number, index) => [number, `f${index + 1}`] as const),
]);

/** rxvt puts the modifiers in the place of the `~`. */
const BY_ENDING = new Map(Object.entries({ '~': 0, $: SHIFT, '^': CTRL, '@': CTRL | SHIFT }));

export function namedKey(name: string | undefined, modifiers: number): KeyEvent | undefined {
  if (name === undefined) return undefined;
  const ctrl = modifiers & CTRL ? 'ctrl+' : '';
  const alt = modifiers & (ALT | META) ? 'alt+' : '';
  const shift = modifiers & SHIFT ? 'shift+' : '';
  return { type: 'key', key: ctrl + alt + shift + name };
}

/** Returns the key event for a code point. */
export function characterKey(code: number, modifiers: number): KeyEvent | undefined {
  const typesText = (modifiers & (CTRL | ALT | META)) === 0;
  if (code === 0x20 && typesText) return { type: 'key', key: 'space', text: ' ' };
  if (BY_CODE.has(code)) return namedKey(BY_CODE.get(code), modifiers);
  if (code === 0) return namedKey('space', modifiers | CTRL);
  if (code < 0x20)
    return namedKey(String.fromCharCode(code + 0x40).toLowerCase(), modifiers | CTRL);
  if (code > 0x10ffff) return undefined;
  const plain = String.fromCodePoint(code);
  if (/[\p{Cc}\p{Cs}\ufffd]/u.test(plain)) return undefined;
  const text = modifiers & SHIFT ? plain.toUpperCase() : plain;
  return typesText ? { type: 'key', key: text, text } : namedKey(text, modifiers & ~SHIFT);
}

/** Parses what follows `ESC [` as a key. */
export function parseCsiKey(body: string, extraModifiers: number): KeyEvent | undefined {
  // The Linux console's F1 to F5.
  if (/^\[[A-E]$/.test(body)) return namedKey(`f${body.charCodeAt(1) - 0x40}`, extraModifiers);
  const match = /^(\d*)(?:;(\d+))?(?:;(\d+))?([^\d;])$/.exec(body);
  if (!match) return undefined;
  const [, first, second = '1', third, ending = ''] = match;
  const number = first ? Number(first) : 1;
  const modifiers = extraModifiers | Math.max(0, Number(second) - 1);
  // xterm's modifyOtherKeys.
  if (third !== undefined) {
    return number === 27 && ending === '~' ? characterKey(Number(third), modifiers) : undefined;
  }
  const implied = BY_ENDING.get(ending);
  if (implied !== undefined && first) return namedKey(BY_NUMBER.get(number), modifiers | implied);
  if (number !== 1) return undefined;
  if (ending === 'Z') return namedKey('tab', modifiers | SHIFT);
  if (/[a-d]/.test(ending)) return namedKey(BY_LETTER.get(ending.toUpperCase()), modifiers | SHIFT);
  return namedKey(BY_LETTER.get(ending), modifiers);
}

/** Parses what follows `ESC O` as a key. */
export function parseSs3Key(body: string, extraModifiers: number): KeyEvent | undefined {
  const letter = body.slice(-1);
  const modifiers = extraModifiers | Math.max(0, Number(body.slice(0, -1).split(';').at(-1)) - 1);
  // The keypad in application mode sends its own characters, 64 higher.
  if (/[Mj-y]/.test(letter)) return characterKey(letter.charCodeAt(0) - 0x40, modifiers);
  if (/[a-d]/.test(letter)) return namedKey(BY_LETTER.get(letter.toUpperCase()), modifiers | CTRL);
  return namedKey(BY_LETTER.get(letter), modifiers);
}
