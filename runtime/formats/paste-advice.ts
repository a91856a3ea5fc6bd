import { splitLines } from './text.ts';

/**
 * Names what pasting from a web page or a chat left on a line, which a parser's own message does
 * not. Returns an ending for that message, or nothing. Lines are counted from 1.
 */
export function pasteAdvice(text: string, lineNumber: number): string {
  const line = splitLines(text)[lineNumber - 1] ?? '';
  if (line.startsWith('```')) return '; remove the Markdown fence';
  return line.includes('\u00a0')
    ? '; the line has a no-break space, where a plain one may be meant'
    : '';
}
