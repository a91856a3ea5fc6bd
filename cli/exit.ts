import { constants } from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';
import { bundlePath } from '../runtime/config/built-in.ts';
import { codeOf, messageOf } from '../runtime/formats/data-error.ts';
import { shutDownSources } from '../runtime/sources/scheduling/shutdown.ts';
import { forceExit } from './force-exit.ts';
import { withSourceLocations } from './stack-trace.ts';
import { slowProcesses, waitForProcesses } from './wait-for-processes.ts';

export const EXIT_SUCCESS = 0;
export const EXIT_INVALID = 1;
export const EXIT_USAGE = 2;

/** Thrown to end a command with an exit code, and a message if there is one. */
export class CommandError extends Error {
  constructor(
    readonly code: number,
    message = '',
  ) {
    super(message);
  }
}

/** A clean-up may be waiting for a read that will never return. */
const CLEANUP_TIMEOUT_MS = 2000;

type Cleanup = () => Promise<void> | void;

const cleanups: Cleanup[] = [shutDownSources];
let isExiting = false;

/** Registers a clean-up. Clean-ups start before any exit, in the order of registration. */
export function beforeExit(cleanup: Cleanup): void {
  cleanups.push(cleanup);
}

function flushed(stream: NodeJS.WriteStream): Promise<unknown> | undefined {
  return stream.writableLength > 0
    ? new Promise((resolve) => stream.write('', resolve))
    : undefined;
}

/** Every exit goes through here. The terminal is restored first, so that `message` can be read. */
export async function exit(code: number, message?: string): Promise<void> {
  if (isExiting) return;
  isExiting = true;
  const cleaning = Promise.allSettled(cleanups.map(async (cleanup) => cleanup()));
  await Promise.race([cleaning, delay(CLEANUP_TIMEOUT_MS)]);
  if (message !== undefined) process.stderr.write(`tui: ${message}\n`);
  await waitForProcesses();
  // After a signal, nobody is waiting for the rest of the output.
  if (code < 128) await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
  await forceExit(code);
}

let onPluginError: ((message: string) => void) | undefined;

/** Reports errors from a plugin's own timers and promises, which belong to no panel, instead of exiting. */
export function reportPluginErrorsTo(report: (message: string) => void): void {
  onPluginError = report;
}

/** A local plugin's URLs carry a `?tui=` version. An installed plugin is in node_modules, outside the bundle. */
function isFromPlugin(stack: string): boolean {
  return (
    stack.includes('?tui=') || (stack.includes('/node_modules/') && !stack.includes(bundlePath('')))
  );
}

export function installExitHandlers(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const) {
    const code = 128 + constants.signals[signal];
    process.on(signal, () => {
      if (!isExiting) void exit(code);
      // One hang-up can arrive several times: as a failed read, from the kernel and from the shell.
      else if (signal !== 'SIGHUP' || slowProcesses().length === 0) void forceExit(code);
    });
  }
  process.on('uncaughtException', (error) => {
    // As in `tui data | head`: the reader has closed the pipe.
    if (codeOf(error) === 'EPIPE') {
      isExiting = true;
      void forceExit(Number(process.exitCode ?? EXIT_SUCCESS));
      return;
    }
    if (onPluginError && isFromPlugin(error?.stack ?? '')) return onPluginError(messageOf(error));
    const detail = process.env.TUI_DEBUG
      ? withSourceLocations(error?.stack ?? messageOf(error))
      : `${messageOf(error)} (TUI_DEBUG=1 shows where)`;
    void exit(EXIT_INVALID, `internal error: ${detail}`);
  });
}
