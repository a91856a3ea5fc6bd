/** A pool of worker threads for jq programs and regular expressions, with a timeout on each job. */
import { Worker } from 'node:worker_threads';
import { DataError, messageOf } from '../../formats/data-error.ts';
import type { Job, WorkerMessage } from './jobs.ts';

const TIMEOUT_MS = 5000;
/** One worker runs all jobs. Another is spawned only when a job has held up the queue this long. */
const SLOW_JOB_MS = 150;
const MAX_WORKERS = 8;

interface Task {
  readonly job: Job;
  resolve(result: string): void;
  reject(error: Error): void;
}

interface PoolWorker {
  readonly thread: Worker;
  task?: Task;
  isSlow: boolean;
  timers: NodeJS.Timeout[];
}

const queue: Task[] = [];
const workers = new Set<PoolWorker>();

function finish(worker: PoolWorker, reply: Exclude<WorkerMessage, { kind: 'started' }>): void {
  const { task } = worker;
  for (const timer of worker.timers) clearTimeout(timer);
  Object.assign(worker, { task: undefined, isSlow: false, timers: [] });
  worker.thread.unref();
  const isSpare =
    queue.length === 0 && [...workers].some((other) => other !== worker && !other.task);
  if (reply.kind === 'fatal' || isSpare) {
    workers.delete(worker);
    void worker.thread.terminate();
  }
  if (reply.kind === 'done') task?.resolve(reply.result);
  else task?.reject(new DataError(reply.message));
  dispatch();
}

function spawnWorker(): PoolWorker {
  // Capture the worker's output, which must not reach the screen.
  const thread = new Worker(new URL('./worker.js', import.meta.url), {
    stdout: true,
    stderr: true,
  });
  const worker: PoolWorker = { thread, isSlow: false, timers: [] };
  const failFatally = (message: string): void => finish(worker, { kind: 'fatal', message });
  const markSlow = (): void => {
    worker.isSlow = true;
    dispatch();
  };
  thread.on('error', (error) => failFatally(messageOf(error)));
  thread.on('message', (reply: WorkerMessage) => {
    if (!workers.has(worker)) return;
    if (reply.kind !== 'started') return finish(worker, reply);
    worker.timers = [
      setTimeout(markSlow, SLOW_JOB_MS),
      setTimeout(failFatally, TIMEOUT_MS, 'stopped at the limit of 5 s'),
    ];
  });
  workers.add(worker);
  return worker;
}

function dispatch(): void {
  while (queue.length > 0) {
    const all = [...workers];
    const canSpawn = all.length < MAX_WORKERS && all.every(({ isSlow }) => isSlow);
    const worker = all.find(({ task }) => !task) ?? (canSpawn ? spawnWorker() : undefined);
    if (!worker) return;
    worker.task = queue.shift();
    worker.thread.ref();
    worker.thread.postMessage(worker.task?.job);
  }
}

/** Runs a job off the main thread, within the time limit. */
export function runInWorker(job: Job): Promise<string> {
  return new Promise((resolve, reject) => {
    queue.push({ job, resolve, reject });
    dispatch();
  });
}
