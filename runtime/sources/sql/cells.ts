/** The forms that values take in a table, whichever database they come from. */
import { readJson } from '../../formats/json.ts';

const MAX_EXACT_DIGITS = 15;

/** A number, if a double keeps every digit. Otherwise the text stays, as do `NaN` and `Infinity`. */
export function readNumber(text: string): number | string {
  const number = Number(text);
  if (!Number.isFinite(number)) return text;
  if (text.length <= MAX_EXACT_DIGITS) return number + 0;
  const trimmed = text.includes('.') ? text.replace(/\.?0*$/, '') : text;
  const digits = trimmed.replace(/\D/g, '').replace(/^0+/, '');
  const isExact = digits.length <= MAX_EXACT_DIGITS || String(number) === trimmed;
  return isExact && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number + 0 : trimmed;
}

/** JSON has no infinite numbers, so those are text. */
export function readFloat(cell: number | string): number | string {
  return Number.isFinite(Number(cell)) ? Number(cell) : String(cell);
}

/** Bytes as PostgreSQL writes them: `\x00ff`. */
export function readBytes(bytes: Uint8Array): string {
  return `\\x${Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex')}`;
}

/** For a column that is only declared boolean, and may hold any number. */
export function readFlag(value: unknown): unknown {
  return value === 0 || value === 1 ? value === 1 : value;
}

/** Text that is not JSON, or is too deeply nested, stays text. */
export function readJsonCell(text: string): unknown {
  try {
    return readJson(text);
  } catch {
    return text;
  }
}

/** The seconds in `-100:02:03.5`. */
export function readClock(text: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = text.replace(/^[-+]/, '').split(':').map(Number);
  const total = Number((hours * 3600 + minutes * 60 + seconds).toFixed(6));
  return text.startsWith('-') ? 0 - total : total;
}
