import { writeSync } from 'node:fs';
import { attempt, pause } from '../device.ts';

/** In milliseconds. Node cannot be told when a bare descriptor has room, so we try again. */
const SOONEST_RETRY = 1;
const LATEST_RETRY = 200;
/** How long a terminal that takes nothing may hold up an exit. */
const LONGEST_STALL = 2000;

const NOTHING: Buffer = Buffer.alloc(0);

/** Writes to a non-blocking descriptor, and holds what it has no room for. */
export class Writer {
  private unsent = NOTHING;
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
    if (this.busy) this.retryIn(SOONEST_RETRY);
  }

  /** Sends all that is held before it returns, and gives false if the terminal has stopped reading. */
  finish(): boolean {
    clearTimeout(this.retry);
    let lastProgress = performance.now();
    while (this.busy && performance.now() - lastProgress < LONGEST_STALL) {
      if (this.send()) lastProgress = performance.now();
      else pause(SOONEST_RETRY);
    }
    const isSent = !this.busy;
    this.unsent = NOTHING;
    return isSent;
  }

  private retryIn(delay: number): void {
    this.retry = setTimeout(() => {
      const progressed = this.send();
      if (!this.busy) this.notify('drain');
      else this.retryIn(progressed ? SOONEST_RETRY : Math.min(LATEST_RETRY, delay * 2));
    }, delay);
  }

  private send(): boolean {
    const sent = attempt(() => writeSync(this.descriptor, this.unsent));
    this.unsent = sent === undefined ? NOTHING : this.unsent.subarray(sent);
    if (sent === undefined) this.notify('hangup');
    return sent !== 0;
  }
}
