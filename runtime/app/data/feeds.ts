import { GRACE_MS } from '../../sources/processes/process-group.ts';
import { Feed, type FeedHost } from './feed.ts';
import type { Definition } from './question.ts';
import { statusKey } from './status.ts';

/** All the running sources, named or written in place, by store key. */
export class Feeds {
  private readonly running = new Map<string, Feed>();

  constructor(private readonly host: FeedHost) {}

  get all(): Feed[] {
    return [...this.running.values()];
  }

  get(key: string): Feed | undefined {
    return this.running.get(key);
  }

  at(address: string): Feed | undefined {
    return (
      this.running.get(address) ?? this.all.find(({ definition }) => definition.address === address)
    );
  }

  /** Adds a source, or gives the one at this key a new definition. Its `start` sets it going. */
  define(key: string, definition: Definition): Feed {
    const feed = this.running.get(key) ?? new Feed(key, definition, this.host);
    feed.definition = definition;
    this.running.set(key, feed);
    return feed;
  }

  /** Takes a key out of the store, and ends the source at it if there is one. */
  remove(key: string): void {
    const feed = this.running.get(key);
    void feed?.stop();
    if (feed) this.host.noteRemoval(feed);
    this.running.delete(key);
    this.host.store.delete(key);
    this.host.store.delete(statusKey(key));
  }

  /** Ends them all, and gives their processes a moment to go quietly. */
  async stop(): Promise<void> {
    const endings = this.all.map((feed) => feed.stop());
    this.running.clear();
    let cancel = (): void => {};
    const patience = new Promise<void>((resolve) => {
      cancel = this.host.clock.after(GRACE_MS + 100, resolve);
    });
    await Promise.race([Promise.all(endings), patience]);
    cancel();
  }
}
