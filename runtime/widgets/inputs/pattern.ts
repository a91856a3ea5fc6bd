import { type Context, createContext, Script } from 'node:vm';
import { compilePattern } from '../../formats/regex.ts';

const LIMIT_MS = 250;

const test = new Script('pattern.test(text)');
let context: Context | undefined;

/**
 * Whether a pattern matches all of the text; undefined if finding out takes too long. Only a script
 * in a context of its own can be interrupted, and some patterns would backtrack for years.
 */
export function matchesWhole(written: string, text: string): boolean | undefined {
  const { source, flags } = compilePattern(written);
  const pattern = new RegExp(`(?:${source})(?![^])`, `${flags}y`);
  context ??= createContext();
  try {
    return test.runInContext(Object.assign(context, { pattern, text }), { timeout: LIMIT_MS });
  } catch {
    // It ran out of time, or of stack.
    return undefined;
  }
}
