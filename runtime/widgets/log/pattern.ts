import { compilePattern } from '../../formats/regex.ts';
import { runWithTimeout } from '../parts/time-limit.ts';
import type { Entry } from './entry.ts';

/** The timeout for a batch of records: far more than a well-behaved pattern needs. */
const BASE_TIMEOUT_MS = 200;
const TIMEOUT_PER_RECORD_MS = 0.02;
const MAX_MARKS = 8;

/** A user's regular expression. Once it has timed out, it is never run again. */
export class Pattern {
  isTooSlow = false;
  /** The text matched in each entry, so that highlighting need not run the pattern again. */
  readonly marks = new WeakMap<Entry, readonly string[]>();
  private readonly expression: RegExp;

  /** Throws a DataError if the pattern is not valid. */
  constructor(written: string) {
    const { source, flags, ignoreCase } = compilePattern(written);
    this.expression = new RegExp(source, ignoreCase ? flags : `${flags}i`);
  }

  filter(entries: readonly Entry[], isNegated: boolean): readonly Entry[] {
    if (this.isTooSlow || entries.length === 0) return entries;
    const texts = entries.map((entry) => entry.text);
    const timeout = BASE_TIMEOUT_MS + TIMEOUT_PER_RECORD_MS * entries.length;
    const matches = runWithTimeout(timeout, () => texts.map((text) => text.match(this.expression)));
    this.isTooSlow = matches === undefined;
    if (!matches) return entries;
    return entries.filter((entry, index) => {
      const found = matches[index];
      if (found && !isNegated) this.marks.set(entry, found.slice(0, MAX_MARKS).filter(Boolean));
      return Boolean(found) !== isNegated;
    });
  }
}
