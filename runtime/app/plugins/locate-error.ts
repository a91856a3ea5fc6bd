/** Finds where in a plugin's own files an error comes from. */
import { pathToFileURL } from 'node:url';
import { realPath } from '../../config/files.ts';
import type { Place, SourceFile } from '../../config/problem.ts';

const STACK_FRAME = /((?:file:\/\/)?\/[^\s():?]+)(?:\?tui=\w+)?:(\d+):(\d+)/g;

/** `line` and `column` count from 1. */
function placeAt(file: SourceFile, line: number, column: number): Place {
  const before = file.text.split('\n').slice(0, line - 1);
  const start = before.reduce((sum, text) => sum + text.length + 1, column - 1);
  return { file, start, end: start + 1 };
}

function placeInStack(stack: string, files: readonly SourceFile[]): Place | undefined {
  for (const [, name = '', line, column] of stack.matchAll(STACK_FRAME)) {
    const file = files.find(({ path }) =>
      [realPath(path), pathToFileURL(realPath(path)).href].includes(name),
    );
    if (file) return placeAt(file, Number(line), Number(column));
  }
  return undefined;
}

/** A syntax error from `import` has no position, but `node --check` prints one. */
async function locateSyntaxError(files: readonly SourceFile[]): Promise<Place | undefined> {
  const { spawnSync } = await import('node:child_process');
  for (const file of files.filter(({ path }) => /\.m?js$/.test(path))) {
    const { stderr } = spawnSync(process.execPath, ['--check', '--input-type=module'], {
      input: file.text,
      encoding: 'utf8',
    });
    const [, line, indent = ''] = /^\[stdin\]:(\d+)\n.*\n(\s*)\^?/m.exec(stderr) ?? [];
    if (line !== undefined) return placeAt(file, Number(line), indent.length + 1);
  }
  return undefined;
}

export async function locateError(
  error: unknown,
  files: readonly SourceFile[],
): Promise<Place | undefined> {
  const place = error instanceof Error ? placeInStack(error.stack ?? '', files) : undefined;
  return place ?? (error instanceof SyntaxError ? locateSyntaxError(files) : undefined);
}
