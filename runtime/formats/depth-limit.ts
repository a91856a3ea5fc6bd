import { DataError } from './data-error.ts';

/** Masking, comparing and recording a sample all recurse, and must not run out of stack. */
export const MAX_SAMPLE_DEPTH = 500;

export class TooDeepError extends DataError {
  constructor() {
    super(`the sample is nested past the limit of ${MAX_SAMPLE_DEPTH} levels`);
  }
}

/**
 * Throws if lists and maps are nested too deeply. As it visits every value, it also returns whether
 * any is a number past the exact integers, or text that starts like one.
 */
export function checkDepth(value: unknown, levelsLeft = MAX_SAMPLE_DEPTH): boolean {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER;
  if (typeof value === 'string') return value.length >= 16 && /^-?\d{16}/.test(value);
  if (typeof value !== 'object' || value === null) return false;
  if (levelsLeft === 0) throw new TooDeepError();
  let hasLongNumber = false;
  if (Array.isArray(value)) {
    for (const item of value) if (checkDepth(item, levelsLeft - 1)) hasLongNumber = true;
  } else {
    const map = value as Record<string, unknown>;
    for (const key in map) if (checkDepth(map[key], levelsLeft - 1)) hasLongNumber = true;
  }
  return hasLongNumber;
}
