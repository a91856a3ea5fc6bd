import type { Rgb } from '../../screen/color.ts';
import type { KeyEvent } from '../../screen/events.ts';
import type { Size } from '../../screen/rect.ts';
import { GRAPHICS_QUERY_ID } from '../sequences.ts';
import type { ModeState, Scheme } from '../terminal.ts';
import { parseCsiKey } from './keys.ts';

/** Indexed by the number in a mode report (DECRPM). */
const MODE_STATES: readonly ModeState[] = ['unknown', 'set', 'reset', 'always', 'never'];

/**
 * A terminal's answer to a query, or a report that it sends unprompted. Never passed to the app.
 */
export type Reply = { readonly type: 'reply' } & (
  | { readonly kind: 'attributes'; readonly extensions: readonly number[] }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'mode'; readonly mode: number; readonly state: ModeState }
  | { readonly kind: 'keyboard' }
  | { readonly kind: 'graphics' }
  /** In the first row, the same bytes are also F3 with a modifier. */
  | { readonly kind: 'cursor'; readonly x: number; readonly y: number; readonly orKey?: KeyEvent }
  | { readonly kind: 'background'; readonly color: Rgb }
  | { readonly kind: 'scheme'; readonly scheme: Scheme }
  | { readonly kind: 'cell-pixels' | 'window-pixels' | 'sixel-area'; readonly pixels: Size }
  | { readonly kind: 'sixel-colors'; readonly count: number }
  | { readonly kind: 'size'; readonly size: Size; readonly pixels: Size }
  | { readonly kind: 'style'; readonly parameters: string }
  | { readonly kind: 'capability'; readonly name: string; readonly value: string }
  | { readonly kind: 'focus'; readonly hasFocus: boolean }
);

const type = 'reply';

/** Parses what follows `ESC [` as a reply, if it is one. */
export function parseCsiReply(body: string): Reply | undefined {
  if (body === 'I' || body === 'O') return { type, kind: 'focus', hasFocus: body === 'I' };
  const match = /^(\??)([\d;:]*)(\$y|[cnuRSt])$/.exec(body);
  if (!match) return undefined;
  const [, prefix, list = '', ending] = match;
  // Sub-parameters, which follow a colon, are ignored.
  const numbers = list.split(';').map((field) => Number.parseInt(field, 10) || 0);
  const [first = 0, second = 0] = numbers;
  switch (`${prefix}${ending}`) {
    case '?c':
      return { type, kind: 'attributes', extensions: numbers.slice(1) };
    case '?$y':
      return { type, kind: 'mode', mode: first, state: MODE_STATES[second] ?? 'unknown' };
    case '?u':
      return { type, kind: 'keyboard' };
    case '?n':
      if (first !== 997 || (second !== 1 && second !== 2)) return undefined;
      return { type, kind: 'scheme', scheme: second === 1 ? 'dark' : 'light' };
    case 'R': {
      if (numbers.length !== 2 || first < 1 || second < 1) return undefined;
      const orKey = second > 1 ? parseCsiKey(body, 0) : undefined;
      return { type, kind: 'cursor', x: second - 1, y: first - 1, orKey };
    }
    case '?S':
      return parseSixelReply(numbers);
    case 't':
      return parseWindowReply(numbers);
    default:
      return undefined;
  }
}

function parseSixelReply(numbers: readonly number[]): Reply | undefined {
  const [subject, status, amount = 0, height = 0] = numbers;
  if (status !== 0 || amount === 0) return undefined;
  if (subject === 1) return { type, kind: 'sixel-colors', count: amount };
  const pixels = { width: amount, height };
  return subject === 2 && height > 0 ? { type, kind: 'sixel-area', pixels } : undefined;
}

function parseWindowReply(numbers: readonly number[]): Reply | undefined {
  const [subject, height = 0, width = 0, pixelHeight = 0, pixelWidth = 0] = numbers;
  if (width === 0 || height === 0) return undefined;
  const size = { width, height };
  if (subject === 4) return { type, kind: 'window-pixels', pixels: size };
  if (subject === 6) return { type, kind: 'cell-pixels', pixels: size };
  const pixels = { width: pixelWidth, height: pixelHeight };
  return subject === 48 ? { type, kind: 'size', size, pixels } : undefined;
}

/** Parses an OSC, DCS or APC string as a reply. `text` excludes the `ESC` and the terminator. */
export function parseStringReply(text: string): Reply | undefined {
  if (text.startsWith('P>|')) return { type, kind: 'name', name: printable(text.slice(3)) };
  if (text === `_Gi=${GRAPHICS_QUERY_ID};OK`) return { type, kind: 'graphics' };

  const [, ...channels] =
    /^\]11;rgba?:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})/i.exec(text) ?? [];
  if (channels.length > 0) {
    const [red = 0, green = 0, blue = 0] = channels.map(toByte);
    return { type, kind: 'background', color: [red, green, blue] };
  }

  // Terminals disagree on whether 0 or 1 means a valid request.
  const [, parameters] = /^P[01]\$r([\d;:]*)m$/.exec(text) ?? [];
  if (parameters !== undefined) return { type, kind: 'style', parameters };

  const [, name, value = ''] = /^P1\+r([\da-f]+)(?:=([\da-f]*))?$/i.exec(text) ?? [];
  if (name === undefined) return undefined;
  return { type, kind: 'capability', name: fromHex(name), value: fromHex(value) };
}

/** Scales a colour channel of one to four hex digits to 0–255. */
function toByte(digits: string): number {
  return Math.round((255 * Number.parseInt(digits, 16)) / (16 ** digits.length - 1));
}

function fromHex(digits: string): string {
  return Buffer.from(digits, 'hex').toString('latin1');
}

function printable(text: string): string {
  return text.replace(/[^ -~]/g, '').slice(0, 80);
}
