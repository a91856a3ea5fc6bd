/** The ways that a unit scales and rounds its number. */
import { clamp } from '../../screen/rect.ts';

/** `now`, in milliseconds, is for units that write a time relative to the present. */
export type UnitFormat = (value: number, decimals?: number, now?: number) => string;

export const SI_PREFIXES = ['f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T', 'P', 'E', 'Z', 'Y'];
const BINARY_PREFIXES = ['', 'Ki', 'Mi', 'Gi', 'Ti', 'Pi', 'Ei', 'Zi', 'Yi'];
const COUNT_SUFFIXES = ['', 'K', 'M', 'B', 'T'];
export const SHORT_SUFFIXES = [
  '',
  ' K',
  ' Mil',
  ' Bil',
  ' Tri',
  ' Quadr',
  ' Quint',
  ' Sext',
  ' Sept',
];

/** Without `decimals`, a fraction gets three significant digits, and a whole number no more. */
export function digits(value: number, decimals?: number): string {
  const places =
    decimals ??
    (value % 1 === 0 ? 0 : Math.max(0, 2 - Math.floor(Math.log(Math.abs(value)) / Math.LN10)));
  const rounded = Math.round(value * 10 ** places) / 10 ** places;
  const text = String(Number.isFinite(rounded) ? rounded : value);
  if (places === 0 || text.includes('e')) return text;
  const [whole, fraction = ''] = text.split('.');
  return `${whole}.${fraction.padEnd(places, '0')}`;
}

export function fixed(suffix: string, factor = 1): UnitFormat {
  return (value, decimals) => digits(value * factor, decimals) + suffix;
}

/** Each suffix is `base` times the one before it. The value is given in the one at `start`. */
export function scaled(base: number, suffixes: readonly string[], start = 0): UnitFormat {
  return (value, decimals) => {
    const power = value === 0 ? 0 : Math.floor(Math.log10(Math.abs(value)) / Math.log10(base));
    const at = clamp(start + power, 0, suffixes.length - 1);
    return digits(value / base ** (at - start), decimals) + suffixes[at];
  };
}

export function si(symbol: string, prefix = ''): UnitFormat {
  const suffixes = SI_PREFIXES.map((each) => ` ${each}${symbol}`);
  return scaled(1000, suffixes, SI_PREFIXES.indexOf(prefix));
}

export function binary(symbol: string, prefix = ''): UnitFormat {
  const suffixes = BINARY_PREFIXES.map((each) => ` ${each}${symbol}`);
  return scaled(1024, suffixes, BINARY_PREFIXES.indexOf(prefix));
}

export function count(symbol: string): UnitFormat {
  const suffixes = COUNT_SUFFIXES.map((each) => `${each} ${symbol}`);
  return scaled(1000, suffixes);
}

export function currency(sign: string, isAfter = false): UnitFormat {
  const amount = scaled(1000, COUNT_SUFFIXES);
  return (value, decimals) => {
    const text = amount(Math.abs(value), decimals);
    return (value < 0 ? '-' : '') + (isAfter ? text + sign : sign + text);
  };
}
