/** The entry point of the worker thread that decodes one image. */
import { parentPort, workerData } from 'node:worker_threads';
import { decodeImage } from '../../formats/image/decode.ts';

parentPort?.postMessage(await decodeImage(workerData));
