/** The latest records of a stream, bounded in count and in size. */
export class Backlog<Item = unknown> {
  private readonly records: (Item | undefined)[] = [];
  private readonly sizes: number[] = [];
  /** Where the oldest is. Those before it are cut off in bulk, now and then. */
  private start = 0;
  private total = 0;

  constructor(
    private readonly keep: number,
    private readonly maxBytes: number,
  ) {}

  get length(): number {
    return this.records.length - this.start;
  }

  /** Adds records that came from `size` characters in all. */
  add(records: readonly Item[], size: number): void {
    const each = size / records.length;
    for (let index = Math.max(0, records.length - this.keep); index < records.length; index++) {
      this.records.push(records[index]);
      this.sizes.push(each);
      this.total += each;
    }
    while (this.length > this.keep || (this.total > this.maxBytes && this.length > 1)) {
      this.total -= this.sizes[this.start] ?? 0;
      this.records[this.start++] = undefined;
    }
    if (this.start < Math.max(1024, this.length)) return;
    // In place: a list that was left behind would keep its records from the quick collector.
    this.records.splice(0, this.start);
    this.sizes.splice(0, this.start);
    this.start = 0;
  }

  /** Gives the size that it had. */
  dropNewest(): number {
    if (this.length === 0) return 0;
    this.records.pop();
    const size = this.sizes.pop() ?? 0;
    this.total -= size;
    return size;
  }

  toList(): Item[] {
    // Only the places before `start` are ever emptied.
    return this.records.slice(this.start) as Item[];
  }
}
