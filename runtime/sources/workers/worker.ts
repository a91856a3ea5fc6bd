/** The entry point of the pool's worker threads. */
import { parentPort } from 'node:worker_threads';
import { messageOf } from '../../formats/data-error.ts';
import { compilePattern, matchRows } from '../../formats/regex.ts';
import type { Job, WorkerMessage } from './jobs.ts';
import { type JqEngine, loadJqEngine } from './jq-engine.ts';

/** jq aborts when it can get no more memory. The limit is built into its WebAssembly. */
const OUT_OF_MEMORY = 'stopped at the limit of 256 MB of memory';

let jq: JqEngine | undefined;

function send(reply: WorkerMessage): void {
  parentPort?.postMessage(reply);
}

async function runJq({ program, json }: Job & { kind: 'jq' }): Promise<string> {
  jq ??= await loadJqEngine();
  send({ kind: 'started' });
  const { stdout, stderr, exitCode } = jq(json, program);
  if (exitCode !== 0) throw new Error(stderr);
  return stdout;
}

async function run(job: Job): Promise<string> {
  if (job.kind === 'jq') return runJq(job);
  send({ kind: 'started' });
  if (job.kind === 'match') {
    const pattern = compilePattern(job.pattern);
    return JSON.stringify(job.texts.flatMap((text) => matchRows(text, pattern)));
  }
  const patterns = job.patterns.map(compilePattern);
  const replace = (text: string, pattern: RegExp): string =>
    text.replace(pattern, (match) => match && job.by);
  return JSON.stringify(job.texts.map((text) => patterns.reduce(replace, text)));
}

parentPort?.on('message', (job: Job) => {
  run(job).then(
    (result) => send({ kind: 'done', result }),
    (error: unknown) => {
      // After a WebAssembly trap the instance is unusable, and only ending the worker frees its
      // memory.
      const isTrap = !(error instanceof Error) || error.name !== 'Error';
      const original = messageOf(error);
      const message = original.startsWith('Aborted().') ? OUT_OF_MEMORY : original;
      send({ kind: isTrap ? 'fatal' : 'failed', message });
    },
  );
});
