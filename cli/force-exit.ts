import { constants } from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';

/** How long to wait for pending I/O. A healthy disk or name server answers much sooner. */
const PENDING_IO_TIMEOUT_MS = 1000;

/** Whether Node's thread pool has work, which cannot be cancelled and blocks `process.exit`. */
function hasPendingIo(): boolean {
  return process
    .getActiveResourcesInfo()
    .some((kind) => /^(?:FSReq|CloseReq|Get\w+InfoReq)/.test(kind));
}

/** Like `process.exit`, but also works while a thread is blocked, as on a hung network mount. */
export async function forceExit(code: number): Promise<void> {
  const deadline = performance.now() + PENDING_IO_TIMEOUT_MS;
  while (hasPendingIo() && performance.now() < deadline) await delay(2);
  // This listener is added last, so the terminal is restored and child processes are ended first.
  if (hasPendingIo()) process.on('exit', () => exitWithoutJoining(code));
  process.exit(code);
}

function exitWithoutJoining(code: number): void {
  // From Node 22.15, the process can replace itself with a shell that exits with the code.
  if ('execve' in process && typeof process.execve === 'function') {
    process.execve('/bin/sh', ['sh', '-c', `exit ${code}`]);
  }
  // A shell reports death by a signal as 128 plus its number, which is the same exit code.
  const received = (['SIGINT', 'SIGHUP', 'SIGTERM'] as const).find(
    (signal) => code === 128 + constants.signals[signal],
  );
  if (!received)
    process.stderr.write('tui: a file or a name lookup is stuck, so ending by SIGTERM\n');
  process.removeAllListeners(received ?? 'SIGTERM');
  process.kill(process.pid, received ?? 'SIGTERM');
}
