import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { bundlePath } from '../runtime/config/built-in.ts';

const STACK_FRAME = /^(\s+at (?:async )?).+:(\d+):(\d+)\)?$/gm;

/**
 * Rewrites the stack frames that lie in the minified program as `runtime/app/app.ts:12:5`. The
 * source map is read only here, so it costs nothing until a stack is printed.
 */
export function withSourceLocations(stack: string): string {
  const program = bundlePath('program.cjs');
  let map: SourceMap;
  try {
    map = new SourceMap(JSON.parse(readFileSync(`${program}.map`, 'utf8')));
  } catch {
    // The error being reported matters more than a missing map.
    return stack;
  }
  return stack.replace(STACK_FRAME, (whole, prefix: string, line: string, column: string) => {
    if (!whole.includes(`${program}:`)) return whole;
    const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
    if (!('originalSource' in entry)) return whole;
    const file = entry.originalSource.replace(/^(?:\.\.\/)+/, '');
    return `${prefix}${file}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  });
}
