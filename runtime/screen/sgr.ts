import { type Color, indexed, rgb } from './color.ts';
import * as bits from './style.ts';
import { addAttributes, type Style, UNDERLINE_MASK, UNDERLINE_SHIFT } from './style.ts';

type MutableStyle = { -readonly [Key in keyof Style]: Style[Key] };

const TURNS_ON = new Map([
  [1, bits.BOLD],
  [2, bits.DIM],
  [3, bits.ITALIC],
  [4, bits.UNDERLINE],
  [5, bits.BLINK],
  [6, bits.BLINK],
  [7, bits.INVERSE],
  [8, bits.HIDDEN],
  [9, bits.STRIKE],
  [21, bits.DOUBLE_UNDERLINE],
]);

const TURNS_OFF = new Map([
  [22, bits.BOLD | bits.DIM],
  [23, bits.ITALIC],
  [24, UNDERLINE_MASK],
  [25, bits.BLINK],
  [27, bits.INVERSE],
  [28, bits.HIDDEN],
  [29, bits.STRIKE],
]);

/**
 * Keyed by a code's tens digit: 3x is the foreground, 4x the background, 5x the underline's colour.
 */
const TARGETS = new Map<number, 'fg' | 'bg' | 'underlineColor'>([
  [3, 'fg'],
  [4, 'bg'],
  [5, 'underlineColor'],
]);

/** The style after an SGR sequence (`ESC [ parameters m`) found in data. */
export function applySgr(current: Style, parameters: string): Style {
  let style: MutableStyle = { ...current };
  const queue = parameters.split(';');
  for (let next = queue.shift(); next !== undefined; next = queue.shift()) {
    const [first, ...details] = next.split(':');
    const code = Number(first);
    const attributes = style.attributes ?? 0;
    const target = TARGETS.get(Math.floor(code / 10));
    if (code === 0) {
      style = { link: style.link };
    } else if (code === 4 && details.length > 0) {
      const kind = Math.min(5, Number(details[0]));
      style.attributes = (attributes & ~UNDERLINE_MASK) | (kind << UNDERLINE_SHIFT);
    } else if (code < 30) {
      const kept = attributes & ~(TURNS_OFF.get(code) ?? 0);
      style.attributes = addAttributes(kept, TURNS_ON.get(code) ?? 0);
    } else if (target && code % 10 === 8) {
      style[target] = takeColor(details.length > 0 ? withoutColorSpace(details) : queue);
    } else if (target && code % 10 === 9) {
      style[target] = undefined;
    } else if (target && code < 50) {
      style[target] = indexed(code % 10);
    } else if (code >= 90 && code <= 107 && code % 10 < 8) {
      style[code < 100 ? 'fg' : 'bg'] = indexed(8 + (code % 10));
    }
  }
  return style;
}

/** The colon form may name a colour space: `38:2::r:g:b`. */
function withoutColorSpace(details: string[]): string[] {
  return details.length > 4 ? details.toSpliced(1, 1) : details;
}

function takeColor(queue: string[]): Color | undefined {
  const mode = queue.shift();
  if (mode === '5') return indexed(Number(queue.shift()));
  if (mode === '2') return rgb(Number(queue.shift()), Number(queue.shift()), Number(queue.shift()));
  return undefined;
}
