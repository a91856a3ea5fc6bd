import { toNumber } from '../formats/number.ts';
import { clamp } from '../screen/rect.ts';
import type { Scope } from './binding.ts';

export interface Formatter {
  /** The names of the arguments. One that ends in `?` is optional. */
  readonly args: readonly string[];
  readonly description: string;
  /** Whether the result changes as time passes. */
  readonly readsClock?: boolean;
  /** Null goes through a formatter unchanged, so `value` is never null. */
  apply(value: unknown, args: readonly unknown[], scope: Scope): unknown;
}

/** Reads an argument as a whole number within bounds. */
export function clampedInteger(arg: unknown, min: number, max: number): number | undefined {
  const number = toNumber(arg);
  return number === null ? undefined : clamp(Math.trunc(number), min, max);
}
