/**
 * Formats numbers, sizes and durations. Nothing depends on the locale, so a screen is the same
 * anywhere.
 */
import { clamp } from '../screen/rect.ts';

const BINARY_UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB'];
const LARGE_PREFIXES = ['', 'k', 'M', 'G', 'T', 'P', 'E'];
const SMALL_PREFIXES = ['', 'm', 'µ', 'n', 'p'];
const TIME_UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['m', 60],
  ['s', 1],
] as const;

/** Rounds halves away from zero as they are written: 1.005 to two decimals is 1.01. */
export function round(value: number, decimals = 0): number {
  const exact = Math.abs(value) * 10 ** decimals;
  // Cutting to 15 digits is slow, and can change the result only beside a half.
  const isClear = exact < 1e12 && Math.abs((exact % 1) - 0.5) > 0.01;
  const shifted = isClear ? exact : Number(exact.toPrecision(15));
  if (!(shifted < 1e15)) return value;
  const whole = Math.round(shifted);
  if (whole === 0) return 0;
  const size = decimals < 0 ? whole * 10 ** -decimals : whole / 10 ** decimals;
  return value < 0 ? -size : size;
}

export function formatFixed(value: number, decimals: number): string {
  return round(value, decimals).toFixed(clamp(decimals, 0, 100));
}

/** `1,234.5`. Without `decimals`: up to two, or three significant digits for a small fraction. */
export function formatNumber(value: number, decimals?: number): string {
  const loose = (): number =>
    Math.abs(value) < 1 ? Number(value.toPrecision(3)) : round(value, 2);
  const text = decimals === undefined ? String(loose()) : formatFixed(value, decimals);
  if (Math.abs(value) < 999) return text;
  return text.replace(/\d+/, (whole) => whole.replace(/\B(?=(?:\d{3})+$)/g, ','));
}

function scaleToPrefix(
  value: number,
  base: number,
  decimals: number | undefined,
): [string, number] {
  let power = 0;
  let rest = value;
  while (Math.abs(round(rest, decimals ?? 1)) >= base && power < LARGE_PREFIXES.length - 1) {
    rest /= base;
    power++;
  }
  return [decimals === undefined ? String(round(rest, 1)) : formatFixed(rest, decimals), power];
}

/** `1.5 GiB` */
export function formatBytes(value: number, decimals?: number): string {
  const whole = round(value);
  if (Math.abs(whole) < 1024) return `${whole} B`;
  const [text, power] = scaleToPrefix(whole, 1024, decimals);
  return `${text} ${BINARY_UNITS[power]}`;
}

/** `1.5k`, `12µ` */
export function formatSi(value: number, decimals?: number): string {
  let small = 0;
  let rest = value;
  while (rest !== 0 && Math.abs(rest) < 0.99995 && small < SMALL_PREFIXES.length - 1) {
    rest *= 1000;
    small++;
  }
  const [text, power] = scaleToPrefix(rest, 1000, decimals);
  return text + (LARGE_PREFIXES[power - small] ?? SMALL_PREFIXES[small - power]);
}

/** The two largest units: `3d 4h`, `5m 2s`, `1.5s`, `250ms`. */
export function formatDuration(seconds: number): string {
  if (seconds < 0) return `-${formatDuration(-seconds)}`;
  if (seconds === 0) return '0s';
  if (seconds < 0.9995) return `${Number((seconds * 1000).toPrecision(3))}ms`;
  if (seconds < 10) return `${round(seconds, 1)}s`;
  let rest = Math.round(seconds);
  const parts: string[] = [];
  for (const [unit, size] of TIME_UNITS) {
    const count = Math.floor(rest / size);
    rest %= size;
    if (count > 0 || parts.length > 0) parts.push(count > 0 ? `${count}${unit}` : '');
  }
  return parts.slice(0, 2).join(' ').trim();
}

/** The number at a rank from 0 to 100 among sorted numbers, interpolated between its neighbours. */
export function percentile(sorted: Float64Array, rank: number): number | null {
  const position = (clamp(rank, 0, 100) / 100) * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  if (below === undefined || above === undefined) return null;
  return below + (above - below) * (position % 1);
}
