import { type Context, createContext, Script } from 'node:vm';
import { field } from '../../formats/record.ts';

/** Room for a parser's first run, in which its patterns are compiled, on a slow machine. */
const LIMIT_MS = 300;

const call = new Script('work()');
let context: Context | undefined;

/**
 * Runs a parser on the parts of one text. Some texts make a parser's patterns backtrack without
 * end, or overflow its stack. It is then stopped, and is not tried on that text again.
 */
export class Patience {
  private isSpent = false;

  attempt<Result>(work: () => Result): Result | undefined {
    for (let timeout = LIMIT_MS; !this.isSpent; timeout *= 2) {
      const before = process.cpuUsage();
      // Only a script's timeout can interrupt a regular expression.
      context ??= createContext();
      context.work = work;
      try {
        return call.runInContext(context, { timeout });
      } catch (error) {
        // Time that a busy machine gave to others is not the text's fault.
        const { user, system } = process.cpuUsage(before);
        const wasStarved = (user + system) / 1000 < LIMIT_MS * 0.8;
        this.isSpent = !(wasStarved && field(error, 'code') === 'ERR_SCRIPT_EXECUTION_TIMEOUT');
      } finally {
        context.work = undefined;
      }
    }
    return undefined;
  }
}
