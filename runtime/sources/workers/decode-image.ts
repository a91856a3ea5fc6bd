import { Worker } from 'node:worker_threads';
import { DataError, messageOf } from '../../formats/data-error.ts';
import type { Bitmap } from '../../screen/bitmap.ts';

const TIMEOUT_SECONDS = 30;

/** Images are decoded one at a time, as a photograph takes hundreds of megabytes. */
let queue: Promise<unknown> = Promise.resolve();

function runWorker(file: Uint8Array): Promise<Bitmap> {
  const worker = new Worker(new URL('./image-worker.js', import.meta.url), {
    workerData: file,
    // Capture the worker's output, which must not reach the screen.
    stdout: true,
    stderr: true,
  });
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new DataError(`decoding the image stopped at the limit of ${TIMEOUT_SECONDS} s`));
      void worker.terminate();
    }, TIMEOUT_SECONDS * 1000);
    worker.on('message', resolve);
    worker.on('error', (error) => reject(new DataError(messageOf(error))));
    worker.on('exit', () => clearTimeout(timer));
  });
}

/** Decodes an image off the main thread, in a worker that then exits and so frees its memory. */
export function decodeInWorker(file: Uint8Array): Promise<Bitmap> {
  const result = queue.then(() => runWorker(file));
  queue = result.then(
    () => {},
    () => {},
  );
  return result;
}
