import { constants } from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';

/** In milliseconds. A healthy disk or name server has answered long before this. */
const PATIENCE = 1000;

/** Work on Node's own threads, which nothing can cancel and `process.exit` waits for. */
function isThreadBusy(): boolean {
  return process
    .getActiveResourcesInfo()
    .some((kind) => /^(?:FSReq|CloseReq|Get\w+InfoReq)/.test(kind));
}

/** As `process.exit`, but it also ends while a thread is stuck, as on a network mount that hangs. */
export async function exitSurely(code: number): Promise<void> {
  const deadline = performance.now() + PATIENCE;
  while (isThreadBusy() && performance.now() < deadline) await delay(2);
  // Added last, so that the terminal is restored and our children are ended first.
  if (isThreadBusy()) process.on('exit', () => abandonThreads(code));
  process.exit(code);
}

function abandonThreads(code: number): void {
  // From Node 22.15, another program can take our place and give the code.
  if ('execve' in process && typeof process.execve === 'function') {
    process.execve('/bin/sh', ['sh', '-c', `exit ${code}`]);
  }
  // Dying of the signal that asked us to end shows in a shell as the same code.
  const asked = (['SIGINT', 'SIGHUP', 'SIGTERM'] as const).find(
    (signal) => code === 128 + constants.signals[signal],
  );
  if (!asked) process.stderr.write('tui: a file or a name lookup is stuck, so ending by SIGTERM\n');
  process.removeAllListeners(asked ?? 'SIGTERM');
  process.kill(process.pid, asked ?? 'SIGTERM');
}
