import { within } from '../time-limit.ts';

/** Room for a parser's first run, in which its patterns are compiled, on a slow machine. */
const LIMIT_MS = 300;

/**
 * Runs a parser on the parts of one text. Some texts make a parser's patterns backtrack without
 * end, or overflow its stack. It is then stopped, and is not tried on that text again.
 */
export class Patience {
  private isSpent = false;

  attempt<Result>(work: () => Result): Result | undefined {
    const done = this.isSpent ? undefined : within(LIMIT_MS, () => ({ result: work() }));
    this.isSpent = done === undefined;
    return done?.result;
  }
}
