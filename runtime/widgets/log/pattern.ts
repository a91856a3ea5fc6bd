import { compilePattern } from '../../formats/regex.ts';
import { within } from '../parts/time-limit.ts';
import type { Entry } from './entry.ts';

/** The time that a pattern gets for some records: far more than a sound one needs. */
const PATIENCE_MS = 200;
const MS_A_RECORD = 0.02;
const MOST_MARKS = 8;

/** A user's regular expression. Once it has run out of time, it is never run again. */
export class Pattern {
  isTooSlow = false;
  /** What it matched in each entry, so that highlighting need not run it. */
  readonly marks = new WeakMap<Entry, readonly string[]>();
  private readonly expression: RegExp;

  /** Throws a DataError if it is not valid. */
  constructor(written: string) {
    const { source, flags, ignoreCase } = compilePattern(written);
    this.expression = new RegExp(source, ignoreCase ? flags : `${flags}i`);
  }

  sift(entries: readonly Entry[], isNot: boolean): readonly Entry[] {
    if (this.isTooSlow || entries.length === 0) return entries;
    const texts = entries.map((entry) => entry.text);
    const timeout = PATIENCE_MS + MS_A_RECORD * entries.length;
    const matches = within(timeout, () => texts.map((text) => text.match(this.expression)));
    this.isTooSlow = matches === undefined;
    if (!matches) return entries;
    return entries.filter((entry, index) => {
      const found = matches[index];
      if (found && !isNot) this.marks.set(entry, found.slice(0, MOST_MARKS).filter(Boolean));
      return Boolean(found) !== isNot;
    });
  }
}
