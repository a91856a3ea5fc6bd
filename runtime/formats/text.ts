/** Converts line ends to `\n`, and drops the final one. */
export function parseText(text: string): string {
  const unix = text.includes('\r') ? text.replace(/\r\n/g, '\n') : text;
  return unix.endsWith('\n') ? unix.slice(0, -1) : unix;
}

/** A lone `\r` ends lines only where nothing else does. Elsewhere it redraws one, as for progress. */
export function parseLines(text: string): string[] {
  if (text === '') return [];
  return text.includes('\n') ? parseText(text).split('\n') : text.replace(/\r$/, '').split('\r');
}

/**
 * Splits on `\n` and keeps any `\r`, which within quotes is data. Text with no `\n` is split on
 * `\r`.
 */
export function splitLines(text: string): string[] {
  return text.split(text.includes('\n') ? '\n' : '\r');
}

/** The text after the last `\n` or `\r`. */
export function lastLine(text: string): string {
  return text.slice(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
}
