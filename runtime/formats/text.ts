/** Text with Unix line ends and without its last one. */
export function parseText(text: string): string {
  const unix = text.includes('\r') ? text.replace(/\r\n/g, '\n') : text;
  return unix.endsWith('\n') ? unix.slice(0, -1) : unix;
}

/** A lone `\r` ends lines only where nothing else does. Elsewhere it redraws one, as for progress. */
export function parseLines(text: string): string[] {
  if (text === '') return [];
  return text.includes('\n') ? parseText(text).split('\n') : text.replace(/\r$/, '').split('\r');
}

/** Lines keep a `\r`, which within quotes is data, unless it is all that ends them. */
export function splitLines(text: string): string[] {
  return text.split(text.includes('\n') ? '\n' : '\r');
}

/** What stands after the last line break or `\r`. */
export function lastLine(text: string): string {
  return text.slice(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
}
