import { runWithTimeout } from '../time-limit.ts';

/** Long enough for a parser's first run, which compiles its patterns, on a slow machine. */
const TIMEOUT_MS = 300;

/**
 * Runs a parser on the parts of one text, with a timeout. Some texts make a parser's patterns
 * backtrack without end, or overflow its stack. It is then stopped, and is not tried on that text
 * again.
 */
export class ParserGuard {
  private hasFailed = false;

  attempt<Result>(work: () => Result): Result | undefined {
    const done = this.hasFailed
      ? undefined
      : runWithTimeout(TIMEOUT_MS, () => ({ result: work() }));
    this.hasFailed = done === undefined;
    return done?.result;
  }
}
