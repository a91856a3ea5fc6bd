import { constants } from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';
import { bundlePath } from '../runtime/config/built-in.ts';
import { codeOf, messageOf } from '../runtime/formats/data-error.ts';
import { exitSurely } from './stuck.ts';

export const EXIT_FINE = 0;
export const EXIT_INVALID = 1;
export const EXIT_USAGE = 2;

/** Ends a command with a message, if it has one, and an exit code. */
export class Refusal extends Error {
  constructor(
    readonly code: number,
    message = '',
  ) {
    super(message);
  }
}

/** In milliseconds. A clean-up may be waiting for a read that will never return. */
const LONGEST_CLEANUP = 2000;

type Cleanup = () => Promise<void> | void;

const cleanups: Cleanup[] = [];
let isExiting = false;

/** Runs before any exit, in the order given. */
export function beforeExit(cleanup: Cleanup): void {
  cleanups.push(cleanup);
}

function flushed(stream: NodeJS.WriteStream): Promise<unknown> | undefined {
  return stream.writableLength > 0
    ? new Promise((resolve) => stream.write('', resolve))
    : undefined;
}

/** The one way out. The terminal is restored first, so that `lastWords` can be read. */
export async function exit(code: number, lastWords?: string): Promise<void> {
  if (isExiting) return;
  isExiting = true;
  const cleaning = Promise.allSettled(cleanups.map(async (cleanup) => cleanup()));
  await Promise.race([cleaning, delay(LONGEST_CLEANUP)]);
  if (lastWords !== undefined) process.stderr.write(`tui: ${lastWords}\n`);
  // After a signal, nobody is waiting for the rest of the output.
  if (code < 128) await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
  await exitSurely(code);
}

let onPluginError: ((message: string) => void) | undefined;

/** What a plugin throws from a timer or a promise of its own has no panel, but need not be the end. */
export function survivePlugins(report: (message: string) => void): void {
  onPluginError = report;
}

/** A plugin's own files have a version in their URLs. A package's code is not in our bundle. */
function isFromPlugin(stack: string): boolean {
  return (
    stack.includes('?tui=') || (stack.includes('/node_modules/') && !stack.includes(bundlePath('')))
  );
}

export function trapEndings(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const) {
    const code = 128 + constants.signals[signal];
    process.on(signal, () => void (isExiting ? exitSurely(code) : exit(code)));
  }
  process.on('uncaughtException', (error) => {
    // As in `tui data | head`: the reader has had enough.
    if (codeOf(error) === 'EPIPE') {
      isExiting = true;
      void exitSurely(Number(process.exitCode ?? EXIT_FINE));
      return;
    }
    if (onPluginError && isFromPlugin(error?.stack ?? '')) return onPluginError(messageOf(error));
    const detail = process.env.TUI_DEBUG
      ? error.stack
      : `${messageOf(error)} (TUI_DEBUG=1 shows where)`;
    void exit(EXIT_INVALID, `internal error: ${detail}`);
  });
}
