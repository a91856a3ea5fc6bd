import { compilePattern } from '../../formats/regex.ts';
import { runWithTimeout } from '../parts/time-limit.ts';

const TIMEOUT_MS = 250;

/** Whether a pattern matches all of the text; undefined if finding out takes too long. */
export function matchesWhole(written: string, text: string): boolean | undefined {
  const { source, flags } = compilePattern(written);
  const pattern = new RegExp(`(?:${source})(?![^])`, `${flags}y`);
  return runWithTimeout(TIMEOUT_MS, () => pattern.test(text));
}
