import type { DataRecord } from '../../formats/record.ts';
import type { Figure, Tally } from './figure.ts';

/** A tally that stays empty, and one in which others are added up. */
export const EMPTY_TALLY: Tally = 0;
const TOTAL_TALLY: Tally = 1;

/** Hands out the tallies of a `group` step, and holds what each has besides its figures' states. */
export class Tallies {
  /** How many are in use by groups. */
  count = 0;
  /** By tally: its number of records, and the row that was last made from it, until it changes. */
  private readonly records: number[] = [];
  readonly rows: (DataRecord | undefined)[] = [];
  private readonly free: Tally[] = [];

  constructor(private readonly figures: readonly Figure[]) {
    this.clear(EMPTY_TALLY);
    this.clear(TOTAL_TALLY);
  }

  create(): Tally {
    const tally = this.free.pop() ?? this.records.length;
    this.clear(tally);
    this.count++;
    return tally;
  }

  release(tally: Tally): void {
    this.clear(tally);
    this.free.push(tally);
    this.count--;
  }

  recordsIn(tally: Tally): number {
    return this.records[tally] ?? 0;
  }

  countRecords(tally: Tally, count: number): void {
    this.records[tally] = this.recordsIn(tally) + count;
    this.rows[tally] = undefined;
  }

  merge(into: Tally, from: Tally): void {
    this.countRecords(into, this.recordsIn(from));
    for (const figure of this.figures) figure.merge(into, from);
  }

  /** Several tallies as one, which lasts until the next call. */
  totalOf(tallies: Iterable<Tally>): Tally {
    this.clear(TOTAL_TALLY);
    for (const tally of tallies) this.merge(TOTAL_TALLY, tally);
    return TOTAL_TALLY;
  }

  private clear(tally: Tally): void {
    this.records[tally] = 0;
    this.rows[tally] = undefined;
    for (const figure of this.figures) figure.clear(tally);
  }
}
