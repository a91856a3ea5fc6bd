import type { KeyEvent } from '../../screen/events.ts';
import { ALT, CTRL, characterKey, namedKey, SHIFT } from './keys.ts';

/** `key:shifted:base ; modifiers:event ; text u`, where all but the key may be missing. */
const REPORT = /^(\d+)(?::(\d*))?(?::(\d*))?(?:;(\d*)(?::(\d+))?)?(?:;([\d:]*))?u$/;

const SUPER_OR_HYPER = 8 | 16;
const META = 32;
const RELEASE = '3';
const BACKSPACE = 0x7f;

/** Keys that have no character are numbered within the private use area. */
const [FIRST_PRIVATE, LAST_PRIVATE] = [57344, 63743];
const F13 = 57376;
const KEYPAD_ZERO = 57399;
const KEYPAD = [
  ...'0123456789./*-+\r=,',
  ...['left', 'right', 'up', 'down', 'page-up', 'page-down', 'home', 'end', 'insert', 'delete'],
];

/** Parses what follows `ESC [` as a key in kitty's keyboard protocol, if it is one. */
export function parseKittyKey(body: string, extraModifiers: number): KeyEvent | undefined {
  const match = REPORT.exec(body);
  if (!match) return undefined;
  const [, key, shifted, base, field, event, text] = match;
  const code = Number(key);
  const reported = Math.max(0, Number(field || 1) - 1);
  // Super and Hyper have no key names, and Command-C must not act as C. Lock modifiers are ignored.
  if (event === RELEASE || reported & SUPER_OR_HYPER) return undefined;
  const modifiers =
    extraModifiers | (reported & (SHIFT | ALT | CTRL)) | (reported & META ? ALT : 0);

  if (code >= FIRST_PRIVATE && code <= LAST_PRIVATE) return functionalKey(code, modifiers);
  // Shift is often still held from typing the capital that is being deleted.
  if (code === BACKSPACE) return characterKey(code, modifiers & ~SHIFT);
  const typed = modifiers & (CTRL | ALT) ? undefined : typedKey(text);
  // Key 0 is text alone, as from an input method.
  if (typed || code === 0) return typed;
  // Use the base layout only for non-ASCII keys: Ctrl-C then works in Cyrillic, and Dvorak keeps
  // its letters.
  if (modifiers & CTRL && code > 0x7f && base) return characterKey(Number(base), modifiers);
  if (modifiers & SHIFT && shifted) return characterKey(Number(shifted), modifiers & ~SHIFT);
  return characterKey(code, modifiers);
}

function typedKey(codes: string | undefined): KeyEvent | undefined {
  const keys = codes?.split(':').map((code) => characterKey(Number(code), 0)) ?? [];
  const text = keys.map((key) => key?.text ?? '').join('');
  if (text === '') return undefined;
  return { type: 'key', key: text === ' ' ? 'space' : text, text };
}

function functionalKey(code: number, modifiers: number): KeyEvent | undefined {
  if (code >= F13 && code < KEYPAD_ZERO) return namedKey(`f${13 + code - F13}`, modifiers);
  const name = KEYPAD[code - KEYPAD_ZERO];
  return name?.length === 1
    ? characterKey(name.charCodeAt(0), modifiers)
    : namedKey(name, modifiers);
}
