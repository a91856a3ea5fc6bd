import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { bundlePath } from '../runtime/config/built-in.ts';

const STACK_FRAME = /^(\s+at (?:async )?).+?([\w-]+\.cjs):(\d+):(\d+)\)?$/gm;

function sourceLocation(script: string, line: number, column: number): string | undefined {
  let map: SourceMap;
  try {
    map = new SourceMap(JSON.parse(readFileSync(`${script}.map`, 'utf8')));
  } catch {
    // The error being reported matters more than a missing map.
    return undefined;
  }
  const entry = map.findEntry(line - 1, column - 1);
  if (!('originalSource' in entry)) return undefined;
  const file = entry.originalSource.replace(/^(?:\.\.\/)+/, '');
  return `${file}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
}

/**
 * Rewrites the stack frames that lie in the minified program as `runtime/app/app.ts:12:5`. The
 * source maps are read only here, so they cost nothing until a stack is printed.
 */
export function withSourceLocations(stack: string): string {
  return stack.replace(STACK_FRAME, (whole, prefix: string, name: string, line, column) => {
    const script = bundlePath(`program/${name}`);
    const location =
      whole.includes(`${script}:`) && sourceLocation(script, Number(line), Number(column));
    return location ? prefix + location : whole;
  });
}
