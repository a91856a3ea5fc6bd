/**
 * Records added together, which are assumed to be of equal size. Records before `start` were
 * dropped.
 */
interface Batch<Item> {
  records: readonly Item[];
  start: number;
  end: number;
  readonly recordSize: number;
}

/**
 * The latest records of a stream, bounded in count and in size. Trimming costs per batch, not per
 * record.
 */
export class BoundedQueue<Item = unknown> {
  private readonly batches: Batch<Item>[] = [];
  /**
   * The index of the oldest live batch. The empty batches before it are removed in bulk, now and
   * then.
   */
  private oldest = 0;
  private count = 0;
  private totalSize = 0;

  constructor(
    private readonly keep: number,
    private readonly maxBytes: number,
  ) {}

  get length(): number {
    return this.count;
  }

  /** Adds records that came from `size` characters in all. A lower `keep` holds for this call only. */
  add(records: readonly Item[], size: number, keep = this.keep): void {
    if (records.length === 0) return;
    this.batches.push({
      records,
      start: 0,
      end: records.length,
      recordSize: size / records.length,
    });
    this.count += records.length;
    this.totalSize += size;
    this.trim(Math.min(keep, this.keep));
    if (this.oldest < Math.max(1024, this.batches.length / 2)) return;
    this.batches.splice(0, this.oldest);
    this.oldest = 0;
  }

  /** Removes the newest record, and returns its size. */
  dropNewest(): number {
    const batch = this.batches.at(-1);
    if (!batch || this.count === 0) return 0;
    if (--batch.end === batch.start) this.batches.pop();
    this.count--;
    this.totalSize -= batch.recordSize;
    return batch.recordSize;
  }

  /** The newest `limit` records, the oldest of them first. */
  toList(limit = this.count): Item[] {
    const list = new Array<Item>(Math.min(limit, this.count));
    let free = list.length;
    for (let index = this.batches.length - 1; free > 0; index--) {
      const { records = [], start = 0, end = 0 } = this.batches[index] ?? {};
      // The cast is safe: a batch has a record at each index from `start` to `end`.
      for (let at = end - 1; at >= start && free > 0; at--) list[--free] = records[at] as Item;
    }
    return list;
  }

  /** Drops the oldest records until both limits hold. The newest record stays, however large it is. */
  private trim(keep: number): void {
    for (let batch = this.batches[this.oldest]; batch; batch = this.batches[++this.oldest]) {
      const excess = this.totalSize - this.maxBytes;
      const over = Math.max(
        this.count - keep,
        excess > 0 ? Math.ceil(excess / batch.recordSize) : 0,
      );
      const dropped = Math.min(over, this.count - 1, batch.end - batch.start);
      batch.start += dropped;
      this.count -= dropped;
      this.totalSize -= dropped * batch.recordSize;
      if (batch.start < batch.end) return;
      batch.records = [];
    }
  }
}
