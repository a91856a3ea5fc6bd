const MOST_POINTS = 100_000;

/** The latest numbers of a series and when they came, oldest first. A gap is NaN. */
export class History {
  private times: number[] = [];
  private values: number[] = [];
  /** Where the oldest point is, once the ring is full. */
  private start = 0;

  private span = 0;

  constructor(readonly capacity = 1000) {}

  /** Keeps points past the capacity while they are within this many milliseconds of the newest. */
  retain(span: number): void {
    this.span = span;
  }

  get length(): number {
    return this.values.length;
  }

  push(time: number, value: number | null): void {
    const isWanted = time - this.timeAt(0) < this.span && this.length < MOST_POINTS;
    const grows = this.length < this.capacity || isWanted;
    if (grows && this.start > 0) {
      this.times = [...this.times.slice(this.start), ...this.times.slice(0, this.start)];
      this.values = [...this.values.slice(this.start), ...this.values.slice(0, this.start)];
      this.start = 0;
    }
    const at = grows ? this.length : this.start;
    if (!grows) this.start = (this.start + 1) % this.length;
    this.times[at] = time;
    this.values[at] = value ?? Number.NaN;
  }

  /** A copy, as it stood at a moment. */
  upTo(time: number): History {
    const copy = new History(Math.max(1, this.length));
    for (let at = 0; this.timeAt(at) <= time; at++) copy.push(this.timeAt(at), this.valueAt(at));
    return copy;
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
