import type { Metric } from './metric-labels.ts';
import { type Decimal, lastValue } from './number.ts';
import { UnitConverter } from './values/unit-converter.ts';

const MAX_POINTS = 100_000;
/** More series than this could not be told apart in a chart. */
export const MAX_SERIES = 200;
/** A series that has been missing from this many samples is dropped. */
const MAX_ABSENCES = 100;
/** How many subjects keep their points while another is shown. */
const MAX_OTHER_SUBJECTS = 50;

/** One of the labelled series of an input, with its own history. */
export interface LabelledSeries {
  readonly metric: Metric;
  readonly history: History;
  /** When the series was last present, and how many samples have come since. */
  seenAt: number;
  absences: number;
}

/** A ring buffer of a series' latest numbers and their times, oldest first. A gap is NaN. */
export class History {
  private times: number[] = [];
  private values: number[] = [];
  /** The index of the oldest point, once the buffer is full. */
  private start = 0;

  private retentionMs = 0;
  /** The labelled series by id, in order of first appearance. */
  members = new Map<string, LabelledSeries>();

  /** Histories within this one, by name: a table's columns, or a column's rows. */
  parts = new Map<string, History>();

  /** The unit of a sample that is a bare number, if its source knows it. */
  sourceUnit: string | undefined;

  /** What the points are of, and the points of earlier subjects, the least recent first. */
  private subject = '';
  private others?: Map<string, History>;

  constructor(
    readonly capacity = 1000,
    private converter = new UnitConverter(),
  ) {}

  /** The unit of the numbers: the first that a sample was written with. */
  get unit(): string | undefined {
    return this.converter.unit;
  }

  /** A sample's number in that unit. Throws a DataError if its own does not convert to it. */
  read(sample: unknown, decimal?: Decimal): number | null {
    const unit = this.sourceUnit;
    if (typeof sample === 'number' && unit) return this.converter.convert({ amount: sample, unit });
    return this.converter.read(lastValue(sample), decimal);
  }

  /** Keeps points past the capacity while they are within this many milliseconds of the newest. */
  retain(span: number): void {
    this.retentionMs = span;
  }

  get length(): number {
    return this.values.length;
  }

  push(time: number, value: number | null): void {
    const isRetained = time - this.timeAt(0) < this.retentionMs && this.length < MAX_POINTS;
    const grows = this.length < this.capacity || isRetained;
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

  /** Puts the points aside, and takes up those of another subject, after a gap. */
  switchTo(subject: string, time: number): void {
    if (subject === this.subject) return;
    this.others ??= new Map();
    const { others } = this;
    const next = others.get(subject) ?? new History(this.capacity);
    others.delete(subject);
    others.set(this.subject, new History(this.capacity).takePoints(this));
    const [oldest = ''] = others.keys();
    if (others.size > MAX_OTHER_SUBJECTS) others.delete(oldest);
    this.subject = subject;
    this.takePoints(next);
    if (this.length > 0) this.pushMetrics(time, [], () => null);
  }

  /** Adds `by` milliseconds to every time, after the clock has jumped. */
  shift(by: number): void {
    this.times = this.times.map((time) => time + by);
    for (const part of this.parts.values()) part.shift(by);
    for (const other of this.others?.values() ?? []) other.shift(by);
    for (const member of this.members.values()) {
      member.seenAt += by;
      member.history.shift(by);
    }
  }

  /** A copy without the points that are later than `time`. */
  upTo(time: number): History {
    const copy = new History(Math.max(1, this.length), this.converter);
    for (let at = 0; this.timeAt(at) <= time; at++) copy.push(this.timeAt(at), this.valueAt(at));
    for (const [id, member] of this.members) {
      const history = member.history.upTo(time);
      if (history.length > 0) copy.members.set(id, { ...member, history });
    }
    for (const [name, part] of this.parts) copy.parts.set(name, part.upTo(time));
    return copy;
  }

  /**
   * Adds a point for each series, and a gap for each that is missing. `read` converts a value to a
   * number.
   */
  pushMetrics(
    time: number,
    metrics: readonly Metric[],
    read: (value: unknown) => number | null,
  ): void {
    const { members } = this;
    const present = new Map(metrics.slice(0, MAX_SERIES).map((metric) => [metric.id, metric]));
    for (const [id, metric] of present) {
      const history = members.get(id)?.history ?? new History(this.capacity);
      members.set(id, { metric, history, seenAt: time, absences: 0 });
    }
    for (const [id, member] of members) {
      const isMissing = !present.has(id);
      member.history.retain(this.retentionMs);
      member.history.push(time, isMissing ? null : read(member.metric.value));
      if (isMissing) member.absences++;
      const isExpired = member.absences > MAX_ABSENCES && time - member.seenAt > this.retentionMs;
      if (isExpired || (isMissing && members.size > MAX_SERIES)) members.delete(id);
    }
    this.push(time, metrics.length === 1 ? read(metrics[0]?.value) : null);
  }

  timeAt(index: number): number {
    return this.times[this.slotOf(index)] ?? Number.NaN;
  }

  valueAt(index: number): number {
    return this.values[this.slotOf(index)] ?? Number.NaN;
  }

  private takePoints({ times, values, start, members, parts, converter }: History): this {
    return Object.assign(this, { times, values, start, members, parts, converter });
  }

  private slotOf(index: number): number {
    return index >= 0 && index < this.length ? (this.start + index) % this.length : -1;
  }
}

/** A widget's input value, with the history of its numbers. */
export interface Tracked {
  readonly value: unknown;
  readonly history: History;
}
