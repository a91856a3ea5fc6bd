import { DataError } from './data-error.ts';

/** Masking, comparing and recording a sample all recurse, and must not run out of stack. */
export const MAX_SAMPLE_DEPTH = 500;

export class TooDeepError extends DataError {
  constructor() {
    super(`the sample is nested past the limit of ${MAX_SAMPLE_DEPTH} levels`);
  }
}

/** Throws if lists and maps are nested too deeply. */
export function checkDepth(value: unknown, levelsLeft = MAX_SAMPLE_DEPTH): void {
  if (typeof value !== 'object' || value === null) return;
  if (levelsLeft === 0) throw new TooDeepError();
  for (const member of Array.isArray(value) ? value : Object.values(value))
    if (typeof member === 'object') checkDepth(member, levelsLeft - 1);
}
