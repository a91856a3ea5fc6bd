import { parentPort } from 'node:worker_threads';
import type { Jq } from 'jq-wasm';
import { messageOf } from '../formats/data-error.ts';
import type { Job, Reply } from './jobs.ts';

let jq: Jq | undefined;

function send(reply: Reply): void {
  parentPort?.postMessage(reply);
}

/** One line of JSON for each output. */
async function runJq({ program, json }: Job): Promise<string> {
  jq ??= await (await import('jq-wasm')).loadJq();
  send({ kind: 'started' });
  // The space keeps a program such as `-.x` from being read as a flag.
  const { stdout, stderr, exitCode } = jq.raw(json, ` ${program}`, ['-c']);
  if (exitCode !== 0) throw new Error(stderr);
  return stdout;
}

parentPort?.on('message', (job: Job) => {
  runJq(job).then(
    (result) => send({ kind: 'done', result }),
    (error: unknown) => {
      // After a trap, such as running out of memory, the instance is unusable.
      if (!(error instanceof Error) || error.name !== 'Error') jq = undefined;
      send({ kind: 'failed', message: messageOf(error) });
    },
  );
});
