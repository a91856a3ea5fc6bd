/** Text with Unix line ends and without its last one. */
export function parseText(text: string): string {
  const unix = text.includes('\r') ? text.replace(/\r\n/g, '\n') : text;
  return unix.endsWith('\n') ? unix.slice(0, -1) : unix;
}

export function parseLines(text: string): string[] {
  return text === '' ? [] : parseText(text).split('\n');
}
