/** Limits how many readings of one source run at once. */
import type { Cancel, Clock } from '../scheduling/clock.ts';

export type Release = () => void;

/** A reading that takes longer than this is slow. */
export const SLOW_MS = 250;
/** The time for which a reading that is expected to be slow holds a slot that is not strict. */
const SLOW_START_MS = 50;

interface Waiter {
  readonly order: number;
  start(release: Release): void;
}

interface Queue {
  readonly waiters: Set<Waiter>;
  held: number;
}

/**
 * Readings start in the order that they came due, but those expected to be slow have a queue of
 * their own, so that they cannot take every slot.
 *
 * A strict limit counts every reading to its end, and the slow queue gets at most half of it.
 * Otherwise each queue has the whole limit, and a reading that is kept waiting gives up its slot.
 */
export class Slots {
  private readonly normal: Queue = { waiters: new Set(), held: 0 };
  private readonly slow: Queue = { waiters: new Set(), held: 0 };
  private arrivals = 0;
  private isDispatchDue = false;

  constructor(
    private readonly limit: number,
    readonly isStrict: boolean,
    private readonly clock: Clock,
  ) {}

  /** Resolves when the reading may start. Releasing twice is harmless. */
  acquire(isSlow: boolean, signal: AbortSignal): Promise<Release> {
    const { waiters } = isSlow ? this.slow : this.normal;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const onAbort = (): void => {
        waiters.delete(waiter);
        reject(signal.reason);
      };
      const waiter: Waiter = {
        order: this.arrivals++,
        start(release) {
          signal.removeEventListener('abort', onAbort);
          resolve(release);
        },
      };
      signal.addEventListener('abort', onAbort);
      waiters.add(waiter);
      this.dispatchSoon();
    });
  }

  private hasRoom(queue: Queue): boolean {
    const { limit, normal, slow } = this;
    if (!this.isStrict) return queue.held < limit;
    return normal.held + slow.held < limit && (queue === normal || slow.held < limit / 2);
  }

  /** Keys and frames get a turn of the event loop between one batch of starts and the next. */
  private dispatchSoon(): void {
    if (this.isDispatchDue) return;
    this.isDispatchDue = true;
    setImmediate(() => {
      this.isDispatchDue = false;
      while (this.startNext());
    });
  }

  private startNext(): boolean {
    const candidates = [this.normal, this.slow].flatMap((queue) => {
      const [waiter] = queue.waiters;
      return waiter && this.hasRoom(queue) ? [{ queue, waiter }] : [];
    });
    const [next] = candidates.sort((a, b) => a.waiter.order - b.waiter.order);
    if (!next) return false;
    next.queue.waiters.delete(next.waiter);
    next.waiter.start(this.hold(next.queue));
    return true;
  }

  private hold(queue: Queue): Release {
    let isHeld = true;
    let cancelExpiry: Cancel | undefined;
    const release = (): void => {
      if (!isHeld) return;
      isHeld = false;
      queue.held--;
      cancelExpiry?.();
      this.dispatchSoon();
    };
    queue.held++;
    if (!this.isStrict)
      cancelExpiry = this.clock.after(queue === this.slow ? SLOW_START_MS : SLOW_MS, release);
    return release;
  }
}
