import { parseAggregate } from '../../expressions/aggregate.ts';
import { DataError, messageOf } from '../../formats/data-error.ts';
import { NumberReader } from '../numbers.ts';
import { type Getter, getterOf, quoteCell } from '../rows.ts';
import type { StepContext } from '../step.ts';
import { type Aggregate, createAggregate } from './aggregates.ts';
import type { Tally } from './groups.ts';

/** One of a `group` step's `values`, such as `sum(bytes)`, and the cells that it could not count. */
export class Figure {
  readonly path: string | undefined;
  readonly reader = new NumberReader();
  readonly aggregate: Aggregate;
  private readonly get: Getter;
  private readonly readsNumbers: boolean;
  private hasValue = false;
  private failure?: { count: number; readonly error: unknown };

  constructor(
    readonly name: string,
    private readonly written: string,
  ) {
    const { name: kind, path, percent } = parseAggregate(written);
    this.path = path;
    this.aggregate = createAggregate(kind, this.reader, percent);
    this.get = path === undefined ? () => true : getterOf(path);
    this.readsNumbers = !['count', 'first', 'last', 'distinct'].includes(kind);
  }

  /**
   * Adds each record's cell to the state at `place` in that record's tally, if it has one. `firstOrder`
   * is the first record's number among all.
   */
  addAll(
    records: readonly unknown[],
    tallies: readonly (Tally | undefined)[],
    place: number,
    firstOrder: number,
    { decimal }: StepContext,
  ): void {
    const cells = records.map(this.get);
    if (this.path && this.readsNumbers) this.reader.prepare(records, this.path, decimal, cells);
    for (let index = 0; index < cells.length; index++) {
      const states = tallies[index]?.states;
      const cell = cells[index];
      if (!states || cell === undefined) continue;
      const state = states[place];
      const next = this.add(state, cell, firstOrder + index);
      if (next !== state) states[place] = next;
    }
  }

  /** Returns the aggregate's state with the cell added. */
  private add(state: unknown, cell: unknown, order: number): unknown {
    try {
      const next = this.aggregate.add(state, cell, order);
      if (next !== undefined) this.hasValue = true;
      return next;
    } catch (error) {
      this.failure ??= { count: 0, error };
      this.failure.count++;
      return state;
    }
  }

  /** A number that does not fit the others fails a sample, but only warns in a stream, which must go on. */
  report({ warn }: StepContext, isStream: boolean): void {
    const { failure, hasValue } = this;
    if (failure && !(isStream && hasValue)) throw failure.error;
    if (failure) warn(`${messageOf(failure.error)} (values left out: ${failure.count})`);
    const { skipped } = this.reader;
    if (!skipped) return;
    const message = `${this.written} needs numbers, not ${quoteCell(skipped.example)}`;
    if (!hasValue) throw new DataError(message);
    warn(`${message} (values left out: ${skipped.count})`);
  }
}
