import { writeSync } from 'node:fs';
import { sleepSync, tryTransfer } from '../device.ts';

/**
 * Node cannot wait for a raw descriptor to become writable, so writes are retried with back-off.
 */
const MIN_RETRY_MS = 1;
const MAX_RETRY_MS = 200;
/** How long a terminal that has stopped reading may delay an exit. */
const MAX_STALL_MS = 2000;

const EMPTY: Buffer = Buffer.alloc(0);

/** Writes to a non-blocking descriptor, and buffers whatever does not fit. */
export class Writer {
  private unsent = EMPTY;
  private retry: NodeJS.Timeout | undefined;

  constructor(
    private readonly descriptor: number,
    private readonly notify: (type: 'drain' | 'hangup') => void,
  ) {}

  get busy(): boolean {
    return this.unsent.length > 0;
  }

  write(text: string): void {
    if (text === '') return;
    const wasBusy = this.busy;
    const bytes = Buffer.from(text);
    this.unsent = wasBusy ? Buffer.concat([this.unsent, bytes]) : bytes;
    if (wasBusy) return;
    this.send();
    if (this.busy) this.retryIn(MIN_RETRY_MS);
  }

  /** Blocks until the buffer is written. Returns false if the terminal has stopped reading. */
  flushSync(): boolean {
    clearTimeout(this.retry);
    let lastProgress = performance.now();
    while (this.busy && performance.now() - lastProgress < MAX_STALL_MS) {
      if (this.send()) lastProgress = performance.now();
      else sleepSync(MIN_RETRY_MS);
    }
    const isSent = !this.busy;
    this.unsent = EMPTY;
    return isSent;
  }

  private retryIn(delay: number): void {
    this.retry = setTimeout(() => {
      const progressed = this.send();
      if (!this.busy) this.notify('drain');
      else this.retryIn(progressed ? MIN_RETRY_MS : Math.min(MAX_RETRY_MS, delay * 2));
    }, delay);
  }

  private send(): boolean {
    const sent = tryTransfer(() => writeSync(this.descriptor, this.unsent));
    this.unsent = sent === undefined ? EMPTY : this.unsent.subarray(sent);
    if (sent === undefined) this.notify('hangup');
    return sent !== 0;
  }
}
