import { writeSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { formatDuration } from '../runtime/formats/format-number.ts';
import {
  GRACE_MS,
  type GracefulStop,
  stoppingProcesses,
} from '../runtime/sources/processes/process-group.ts';

const NOTICE_DELAY_MS = 300;
const POLL_MS = 20;

/** The processes whose `stop-timeout` is longer than any clean-up waits anyway. */
export function slowProcesses(): GracefulStop[] {
  return stoppingProcesses().filter(({ timeout }) => timeout === 0 || timeout > GRACE_MS);
}

function printNotice(): void {
  const names = slowProcesses().map(({ name, timeout }) =>
    timeout === 0 ? name : `${name} (up to ${formatDuration(timeout / 1000)})`,
  );
  if (names.length === 0) return;
  try {
    writeSync(2, `tui: waiting for ${names.join(', ')} to stop; Ctrl-C kills at once\n`);
  } catch {
    // The terminal has hung up.
  }
}

/** Waits for commands that are ending within their `stop-timeout`, and says so if that takes a while. */
export async function waitForProcesses(): Promise<void> {
  const timer = setTimeout(printNotice, NOTICE_DELAY_MS);
  while (slowProcesses().length > 0) await delay(POLL_MS);
  clearTimeout(timer);
}
