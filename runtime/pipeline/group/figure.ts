import { parseAggregate } from '../../expressions/aggregate.ts';
import { DataError, messageOf } from '../../formats/data-error.ts';
import { NumberReader } from '../numbers.ts';
import { type Getter, getterOf, quoteCell } from '../rows.ts';
import type { StepContext } from '../step.ts';
import { type Aggregate, createAggregate } from './aggregates.ts';

/** What one group has had in one slot of time: an index into each figure's states. */
export type Tally = number;

/** One of a `group` step's `values`, such as `sum(bytes)`, and the cells that it could not count. */
export class Figure {
  readonly path: string | undefined;
  readonly reader = new NumberReader();
  readonly aggregate: Aggregate;
  private readonly get: Getter;
  private readonly readsNumbers: boolean;
  /** By tally. One list for all groups takes far fewer fetches from memory than one for each. */
  private readonly states: unknown[] = [];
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

  /** Adds each record's cell to its tally, if it has one. `firstOrder` is the first one's number among all. */
  addAll(
    records: readonly unknown[],
    tallies: readonly (Tally | undefined)[],
    firstOrder: number,
    { decimal }: StepContext,
  ): void {
    const { get } = this;
    const cells = new Array<unknown>(records.length);
    for (let index = 0; index < cells.length; index++) cells[index] = get(records[index]);
    if (this.path && this.readsNumbers) this.reader.prepare(records, this.path, decimal, cells);
    const { states } = this;
    for (let index = 0; index < cells.length; index++) {
      const tally = tallies[index];
      const cell = cells[index];
      if (tally === undefined || cell === undefined) continue;
      const state = states[tally];
      const next = this.add(state, cell, firstOrder + index);
      if (next !== state) states[tally] = next;
    }
  }

  clear(tally: Tally): void {
    this.states[tally] = undefined;
  }

  merge(into: Tally, from: Tally): void {
    const { states } = this;
    if (states[from] !== undefined) states[into] = this.aggregate.merge(states[into], states[from]);
  }

  result(tally: Tally): unknown {
    return this.aggregate.result(this.states[tally]);
  }

  detach(tally: Tally): void {
    this.aggregate.detach?.(this.states[tally]);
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
