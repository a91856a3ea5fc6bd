import type { Cancel } from '../scheduling/clock.ts';
import type { RecordListener } from '../scheduling/producer.ts';
import type { RecordAccess } from './stream-buffer.ts';

/** The listeners to one stream's records. Without any, most records of a flood are never parsed. */
export class Subscribers {
  private readonly active = new Set<RecordListener>();
  /** Those that have yet to be given the records that are held. */
  private readonly unseeded = new Set<RecordListener>();

  constructor(private readonly records: RecordAccess) {}

  get hasUnseeded(): boolean {
    return this.unseeded.size > 0;
  }

  /** `isEmpty`: no line has come yet, so there is nothing to seed the listener with. */
  add(listener: RecordListener, isEmpty: boolean): Cancel {
    (isEmpty ? this.active : this.unseeded).add(listener);
    this.records.trackNew(true);
    if (isEmpty) listener.onSeeded();
    return () => {
      this.active.delete(listener);
      this.unseeded.delete(listener);
      if (this.active.size + this.unseeded.size === 0) this.records.trackNew(false);
    };
  }

  /** Passes on the new records. The last may wait for more of its lines, unless `isComplete`. */
  async deliver(isComplete: boolean): Promise<void> {
    const joining = [...this.unseeded];
    const fresh = await this.records.takeNew(isComplete || joining.length > 0, this.pathsRead());
    if (fresh) for (const listener of this.active) listener.onRecords(fresh);
    if (joining.length === 0) return;
    // If the held records cannot be read, the source's own value says why.
    const held = await this.records.held().catch(() => ({ value: [] }));
    for (const listener of joining) {
      if (!this.unseeded.delete(listener)) continue;
      this.active.add(listener);
      listener.onRecords(held);
      listener.onSeeded();
    }
  }

  private pathsRead(): Set<string> | undefined {
    const all = new Set<string>();
    for (const listener of this.active) {
      const paths = listener.pathsRead?.();
      if (!paths) return undefined;
      for (const path of paths) all.add(path);
    }
    return all;
  }
}
