/** Shares a few connections to one database among all the sources that read it. */
import type { Connection } from './connection.ts';

const IDLE_MS = 60_000;

export class Pool {
  private readonly idle = new Map<Connection, NodeJS.Timeout>();
  private readonly waiting = new Set<() => void>();
  private inUse = 0;

  constructor(
    private readonly size: number,
    private readonly connect: (signal: AbortSignal) => Promise<Connection>,
    private readonly onEmpty: () => void,
  ) {}

  /** Lends a connection to `work`, once there is one. If it is open afterwards, it is kept. */
  async use<Result>(
    signal: AbortSignal,
    work: (connection: Connection, isReused: boolean) => Promise<Result>,
  ): Promise<Result> {
    await this.waitForTurn(signal);
    let connection = this.takeIdle();
    const isReused = connection !== undefined;
    try {
      connection ??= await this.connect(signal);
      return await work(connection, isReused);
    } finally {
      if (connection?.isOpen) this.keep(connection);
      this.endTurn();
    }
  }

  closeIdle(): void {
    for (const connection of this.idle.keys()) connection.close();
  }

  private async waitForTurn(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (this.inUse < this.size) {
      this.inUse++;
      return;
    }
    await new Promise<void>((resolve, reject) => {
      const onAbort = (): void => {
        this.waiting.delete(start);
        reject(signal.reason);
      };
      const start = (): void => {
        signal.removeEventListener('abort', onAbort);
        this.waiting.delete(start);
        resolve();
      };
      signal.addEventListener('abort', onAbort, { once: true });
      this.waiting.add(start);
    });
  }

  private endTurn(): void {
    const [next] = this.waiting;
    if (next) next();
    else this.inUse--;
    this.reportIfEmpty();
  }

  /** Takes the one that was last used, so that those beyond the usual need expire. */
  private takeIdle(): Connection | undefined {
    for (const [connection, timer] of [...this.idle].reverse()) {
      clearTimeout(timer);
      this.idle.delete(connection);
      if (!connection.isOpen) continue;
      connection.setIdle(false);
      return connection;
    }
    return undefined;
  }

  private keep(connection: Connection): void {
    const expire = (): void => {
      this.idle.delete(connection);
      connection.close();
      this.reportIfEmpty();
    };
    connection.setIdle(true);
    this.idle.set(connection, setTimeout(expire, IDLE_MS).unref());
  }

  private reportIfEmpty(): void {
    if (this.inUse === 0 && this.idle.size === 0) this.onEmpty();
  }
}
