import { Worker } from 'node:worker_threads';
import { DataError, messageOf } from '../../formats/data-error.ts';
import type { Job, Reply } from './jobs.ts';

const TIME_LIMIT_MS = 5000;
/** One worker serves all. Another starts only when a job has held up the queue this long. */
const PATIENCE_MS = 150;
const MOST_WORKERS = 8;

interface Task {
  readonly job: Job;
  resolve(result: string): void;
  reject(error: Error): void;
}

interface Hand {
  readonly worker: Worker;
  task?: Task;
  isSlow: boolean;
  timers: NodeJS.Timeout[];
}

const queue: Task[] = [];
const hands = new Set<Hand>();

function finish(hand: Hand, reply: Exclude<Reply, { kind: 'started' }>): void {
  const { task } = hand;
  for (const timer of hand.timers) clearTimeout(timer);
  Object.assign(hand, { task: undefined, isSlow: false, timers: [] });
  hand.worker.unref();
  const isSpare = queue.length === 0 && [...hands].some((other) => other !== hand && !other.task);
  if (reply.kind === 'spent' || isSpare) {
    hands.delete(hand);
    void hand.worker.terminate();
  }
  if (reply.kind === 'done') task?.resolve(reply.result);
  else task?.reject(new DataError(reply.message));
  dispatch();
}

function hire(): Hand {
  // What a worker prints must not reach the screen.
  const worker = new Worker(new URL('./worker.js', import.meta.url), {
    stdout: true,
    stderr: true,
  });
  const hand: Hand = { worker, isSlow: false, timers: [] };
  const giveUp = (message: string): void => finish(hand, { kind: 'spent', message });
  const markSlow = (): void => {
    hand.isSlow = true;
    dispatch();
  };
  worker.on('error', (error) => giveUp(messageOf(error)));
  worker.on('message', (reply: Reply) => {
    if (!hands.has(hand)) return;
    if (reply.kind !== 'started') return finish(hand, reply);
    hand.timers = [
      setTimeout(markSlow, PATIENCE_MS),
      setTimeout(giveUp, TIME_LIMIT_MS, 'stopped at the limit of 5 s'),
    ];
  });
  hands.add(hand);
  return hand;
}

function dispatch(): void {
  while (queue.length > 0) {
    const all = [...hands];
    const canHire = all.length < MOST_WORKERS && all.every(({ isSlow }) => isSlow);
    const hand = all.find(({ task }) => !task) ?? (canHire ? hire() : undefined);
    if (!hand) return;
    hand.task = queue.shift();
    hand.worker.ref();
    hand.worker.postMessage(hand.task?.job);
  }
}

/** Runs a job off the main thread, within the time limit. */
export function inWorker(job: Job): Promise<string> {
  return new Promise((resolve, reject) => {
    queue.push({ job, resolve, reject });
    dispatch();
  });
}
