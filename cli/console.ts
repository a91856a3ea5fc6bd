import { format } from 'node:util';

/** Only a plugin uses the console. What it prints must land neither on the screen nor among results. */
export function sendConsoleTo(write: (text: string) => void): void {
  for (const method of ['log', 'info', 'debug', 'warn', 'error'] as const) {
    console[method] = (...args: unknown[]) => write(format(...args));
  }
}
