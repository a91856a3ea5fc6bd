import type { Metric } from './labels.ts';

const MOST_POINTS = 100_000;
/** More lines than anyone can tell apart. */
export const MOST_SERIES = 200;
/** A series that has been missing from this many samples is forgotten. */
const LONGEST_ABSENCE = 100;

/** One of the series of an input that is known by its labels. */
export interface Member {
  readonly metric: Metric;
  readonly history: History;
  /** When it was last there, and how many samples have come since. */
  seenAt: number;
  absences: number;
}

/** The latest numbers of a series and when they came, oldest first. A gap is NaN. */
export class History {
  private times: number[] = [];
  private values: number[] = [];
  /** Where the oldest point is, once the ring is full. */
  private start = 0;

  private span = 0;
  /** By id, in the order that they first came. */
  readonly members = new Map<string, Member>();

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

  /** Dates every point anew, by so many milliseconds. */
  shift(by: number): void {
    this.times = this.times.map((time) => time + by);
    for (const member of this.members.values()) {
      member.seenAt += by;
      member.history.shift(by);
    }
  }

  /** A copy, as it stood at a moment. */
  upTo(time: number): History {
    const copy = new History(Math.max(1, this.length));
    for (let at = 0; this.timeAt(at) <= time; at++) copy.push(this.timeAt(at), this.valueAt(at));
    for (const [id, member] of this.members) {
      const history = member.history.upTo(time);
      if (history.length > 0) copy.members.set(id, { ...member, history });
    }
    return copy;
  }

  /** Records a point for each series, and a gap for each that is missing. `read` gives the numbers. */
  pushMetrics(
    time: number,
    metrics: readonly Metric[],
    read: (value: unknown) => number | null,
  ): void {
    const { members } = this;
    const present = new Map(metrics.slice(0, MOST_SERIES).map((metric) => [metric.id, metric]));
    for (const [id, metric] of present) {
      const history = members.get(id)?.history ?? new History(this.capacity);
      members.set(id, { metric, history, seenAt: time, absences: 0 });
    }
    for (const [id, member] of members) {
      const isMissing = !present.has(id);
      member.history.retain(this.span);
      member.history.push(time, isMissing ? null : read(member.metric.value));
      if (isMissing) member.absences++;
      const isPast = member.absences > LONGEST_ABSENCE && time - member.seenAt > this.span;
      if (isPast || (isMissing && members.size > MOST_SERIES)) members.delete(id);
    }
    this.push(time, metrics.length === 1 ? read(metrics[0]?.value) : null);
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
