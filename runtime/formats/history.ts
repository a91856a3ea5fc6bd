/** The latest numbers of a series and when they came, oldest first. A gap is NaN. */
export class History {
  private times: number[] = [];
  private values: number[] = [];
  /** Where the oldest point is, once the ring is full. */
  private start = 0;

  constructor(readonly capacity = 1000) {}

  get length(): number {
    return this.values.length;
  }

  push(time: number, value: number | null): void {
    const at = this.length < this.capacity ? this.length : this.start;
    if (at < this.length) this.start = (this.start + 1) % this.capacity;
    this.times[at] = time;
    this.values[at] = value ?? Number.NaN;
  }

  timeAt(index: number): number {
    return this.times[this.slotOf(index)] ?? Number.NaN;
  }

  valueAt(index: number): number {
    return this.values[this.slotOf(index)] ?? Number.NaN;
  }

  private slotOf(index: number): number {
    return index >= 0 && index < this.length ? (this.start + index) % this.length : -1;
  }
}

/** A widget's input, with the numbers that its samples have held. */
export interface Tracked {
  readonly value: unknown;
  readonly history: History;
}
