import { Worker } from 'node:worker_threads';
import { DataError, messageOf } from '../../formats/data-error.ts';
import type { Bitmap } from '../../screen/bitmap.ts';

const TIME_LIMIT_SECONDS = 30;

/** One at a time, as a photograph takes hundreds of megabytes to decode. */
let turn: Promise<unknown> = Promise.resolve();

function inOwnWorker(file: Uint8Array): Promise<Bitmap> {
  const worker = new Worker(new URL('./image-worker.js', import.meta.url), {
    workerData: file,
    // What a worker prints must not reach the screen.
    stdout: true,
    stderr: true,
  });
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new DataError(`decoding the image stopped at the limit of ${TIME_LIMIT_SECONDS} s`));
      void worker.terminate();
    }, TIME_LIMIT_SECONDS * 1000);
    worker.on('message', resolve);
    worker.on('error', (error) => reject(new DataError(messageOf(error))));
    worker.on('exit', () => clearTimeout(timer));
  });
}

/** Decodes off the main thread, in a worker that ends and so gives its memory back. */
export function decodeInWorker(file: Uint8Array): Promise<Bitmap> {
  const result = turn.then(() => inOwnWorker(file));
  turn = result.then(
    () => {},
    () => {},
  );
  return result;
}
