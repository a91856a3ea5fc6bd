import { type Context, createContext, Script } from 'node:vm';
import { field } from '../../formats/record.ts';

const call = new Script('work()');
let context: Context | undefined;

/**
 * The result of `work`; or undefined if it throws, or takes more than `limit` milliseconds of the
 * processor. Only a script's timeout can interrupt a regular expression that backtracks.
 */
export function within<Result>(limit: number, work: () => Result): Result | undefined {
  context ??= createContext();
  for (let timeout = Math.ceil(limit); ; timeout *= 2) {
    const before = process.cpuUsage();
    context.work = work;
    try {
      return call.runInContext(context, { timeout });
    } catch (error) {
      // Time that a busy machine gave to others is not the work's fault.
      const { user, system } = process.cpuUsage(before);
      const wasStarved = (user + system) / 1000 < limit * 0.8;
      if (!wasStarved || field(error, 'code') !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    } finally {
      context.work = undefined;
    }
  }
}
