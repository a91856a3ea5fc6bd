/** Text with Unix line ends and without its last one. */
export function parseText(text: string): string {
  const unix = text.includes('\r') ? text.replace(/\r\n/g, '\n') : text;
  return unix.endsWith('\n') ? unix.slice(0, -1) : unix;
}

export function parseLines(text: string): string[] {
  return text === '' ? [] : parseText(text).split('\n');
}

/** Lines keep a `\r`, which within quotes is data, unless it is all that ends them. */
export function splitLines(text: string): string[] {
  return text.split(text.includes('\n') ? '\n' : '\r');
}
