import type { Clock } from '../scheduling/clock.ts';

/** A smaller backlog is read too quickly for its progress to be worth showing. */
const MIN_PROGRESS_BYTES = 1024 * 1024;
/** The time allowed for what was written meanwhile. A faster writer is never caught up with. */
const MAX_OVERRUN_MS = 1000;

/** Tracks the reading of what a stream's file held when it was opened. */
export class Backlog {
  private bytesRead = 0;
  private readAt?: number;

  constructor(
    private readonly size: number,
    private readonly clock: Clock,
  ) {}

  advance(bytes: number): void {
    this.bytesRead += bytes;
    if (this.bytesRead >= this.size) this.readAt ??= this.clock.elapsed();
  }

  /** Whether to stop waiting for the stream to reach the end of its file. */
  get isOverrun(): boolean {
    return this.readAt !== undefined && this.clock.elapsed() - this.readAt > MAX_OVERRUN_MS;
  }

  get progress(): number | undefined {
    return this.size < MIN_PROGRESS_BYTES ? undefined : Math.min(1, this.bytesRead / this.size);
  }

  get bytesLeft(): number {
    return this.size - this.bytesRead;
  }
}
