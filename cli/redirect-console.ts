import { format } from 'node:util';

/** Redirects `console.*`, which only plugins use, so it cannot corrupt the screen or stdout. */
export function redirectConsole(write: (text: string) => void): void {
  for (const method of ['log', 'info', 'debug', 'warn', 'error'] as const) {
    console[method] = (...args: unknown[]) => write(format(...args));
  }
}
