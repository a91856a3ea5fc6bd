import { DataError } from './data-error.ts';

/** Masking, comparing and recording a sample all recurse, and must not run out of stack. */
export const DEEPEST_SAMPLE = 500;

export class TooDeep extends DataError {
  constructor() {
    super(`the sample is nested past the limit of ${DEEPEST_SAMPLE} levels`);
  }
}

/** Throws if lists and maps stand within each other too deeply. */
export function checkDepth(value: unknown, room = DEEPEST_SAMPLE): void {
  if (typeof value !== 'object' || value === null) return;
  if (room === 0) throw new TooDeep();
  for (const member of Array.isArray(value) ? value : Object.values(value))
    if (typeof member === 'object') checkDepth(member, room - 1);
}
