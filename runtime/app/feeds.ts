import { GRACE_MS } from '../sources/children.ts';
import type { Polling } from '../sources/poller.ts';
import { type Definition, Feed } from './feed.ts';
import type { World } from './lens.ts';
import { statusKey } from './status.ts';

/** All the running sources, named or written in place, by store key. */
export class Feeds {
  private readonly running = new Map<string, Feed>();

  constructor(
    private readonly world: World,
    private readonly watch: Polling['watch'],
  ) {}

  get all(): Feed[] {
    return [...this.running.values()];
  }

  get(key: string): Feed | undefined {
    return this.running.get(key);
  }

  /** Adds a source, or gives the one at this key a new definition. Its `start` sets it going. */
  define(key: string, definition: Definition): Feed {
    const feed = this.running.get(key) ?? new Feed(key, definition, this.world, this.watch);
    feed.definition = definition;
    this.running.set(key, feed);
    return feed;
  }

  remove(key: string): void {
    void this.running.get(key)?.stop();
    this.running.delete(key);
    this.world.store.delete(key);
    this.world.store.delete(statusKey(key));
  }

  /** Ends them all, and gives their processes a moment to go quietly. */
  async stop(): Promise<void> {
    const endings = this.all.map((feed) => feed.stop());
    this.running.clear();
    let cancel = (): void => {};
    const patience = new Promise<void>((resolve) => {
      cancel = this.world.clock.after(GRACE_MS + 100, resolve);
    });
    await Promise.race([Promise.all(endings), patience]);
    cancel();
  }
}
