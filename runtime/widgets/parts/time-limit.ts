import { type Context, createContext, Script } from 'node:vm';
import { field } from '../../formats/record.ts';

const call = new Script('work()');
let context: Context | undefined;

/**
 * Returns the result of `work`, or undefined if it throws or uses more than `limitMs` of CPU time.
 * It runs in a `vm` script, whose timeout is the only way to interrupt a regular expression that
 * backtracks.
 */
export function runWithTimeout<Result>(limitMs: number, work: () => Result): Result | undefined {
  context ??= createContext();
  for (let timeout = Math.ceil(limitMs); ; timeout *= 2) {
    const before = process.cpuUsage();
    context.work = work;
    try {
      return call.runInContext(context, { timeout });
    } catch (error) {
      // Retry if the timeout came because a busy machine gave the CPU to other processes.
      const { user, system } = process.cpuUsage(before);
      const wasStarved = (user + system) / 1000 < limitMs * 0.8;
      if (!wasStarved || field(error, 'code') !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    } finally {
      context.work = undefined;
    }
  }
}
