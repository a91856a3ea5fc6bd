/** The figures that `group` can give of a field. Each keeps a state that two groups can merge. */
import type { AggregateName } from '../../expressions/aggregate.ts';
import type { Column } from '../../formats/table.ts';
import { toTime } from '../../formats/time.ts';
import type { NumberReader } from '../numbers.ts';
import { detach } from '../rows.ts';
import { DistinctCount } from './distinct-count.ts';
import { Quantiles } from './quantiles.ts';

/** `State` is undefined until a group has had a value. `add` and `merge` may change `state` in place. */
export interface Aggregate<State = unknown> {
  /** `order` is the record's number among all. A cell that is absent is not added, but a null is. */
  add(state: State | undefined, cell: unknown, order: number): State | undefined;
  merge(state: State | undefined, other: State): State;
  result(state: State | undefined): unknown;
  /** For a state that holds a cell: frees the text that the cell was cut from. `result` does so too. */
  detach?(state: State | undefined): void;
  /** What its column holds, given that of the field. */
  column(field: Column): Column;
}

interface Total {
  sum: number;
  count: number;
}

/** A cell, and the number that decides whether it is kept over another. */
interface Ranked {
  rank: number;
  cell: unknown;
  isDetached: boolean;
}

const counted = ({ name }: Column): Column => ({ name, type: 'number' });
const inUnitOf = (reader: NumberReader) => (field: Column) => ({
  ...counted(field),
  unit: reader.unit,
});

function total(
  reader: NumberReader,
  result: (total: Total) => number,
  empty: 0 | null,
): Aggregate<Total> {
  return {
    add(state, cell) {
      const number = reader.read(cell);
      if (number === null) return state;
      if (!state) return { sum: number, count: 1 };
      state.sum += number;
      state.count++;
      return state;
    },
    merge: (state, { sum, count }) => ({
      sum: sum + (state?.sum ?? 0),
      count: count + (state?.count ?? 0),
    }),
    // Rounding undoes the error that adding in binary leaves, as in 0.1 + 0.2.
    result(state) {
      if (!state) return empty;
      const number = result(state);
      return Number.isInteger(number) ? number : Number(number.toPrecision(13));
    },
    column: inUnitOf(reader),
  };
}

function detachCell(state: Ranked | undefined): void {
  if (!state || state.isDetached) return;
  state.cell = detach(state.cell);
  state.isDetached = true;
}

/** Keeps the cell with the highest rank. `rankOf` gives null for one that does not count. */
function highest(rankOf: (cell: unknown, order: number) => number | null): Aggregate<Ranked> {
  return {
    add(state, cell, order) {
      const rank = rankOf(cell, order);
      if (rank === null || (state && state.rank >= rank)) return state;
      return { rank, cell, isDetached: false };
    },
    merge: (state, other) => (state && state.rank >= other.rank ? state : other),
    result(state) {
      detachCell(state);
      return state?.cell ?? null;
    },
    detach: detachCell,
    column: (field) => field,
  };
}

/** The largest or smallest number, or else the latest or earliest time as it was written. */
function extreme(reader: NumberReader, sign: 1 | -1): Aggregate<Ranked> {
  let hasTimes = false;
  const kept = highest((cell) => {
    const number = reader.numberIn(cell);
    const time = number === null && typeof cell === 'string' ? toTime(cell) : null;
    hasTimes ||= time !== null;
    const rank = number ?? time;
    return rank === null ? reader.skip(cell) : sign * rank;
  });
  return {
    ...kept,
    result: (state) => (hasTimes || !state ? kept.result(state) : sign * state.rank + 0),
    column: (field) => (hasTimes ? field : inUnitOf(reader)(field)),
  };
}

function percentile(reader: NumberReader, percent: number): Aggregate<Quantiles> {
  return {
    add(state, cell) {
      const number = reader.read(cell);
      if (number === null) return state;
      const quantiles = state ?? new Quantiles();
      quantiles.add(number);
      return quantiles;
    },
    merge(state = new Quantiles(), other) {
      state.merge(other);
      return state;
    },
    result: (state) => state?.at(percent) ?? null,
    column: inUnitOf(reader),
  };
}

const distinct: Aggregate<DistinctCount> = {
  add(state = new DistinctCount(), cell) {
    if (cell !== null) state.add(typeof cell === 'object' ? JSON.stringify(cell) : String(cell));
    return state;
  },
  merge(state = new DistinctCount(), other) {
    state.merge(other);
    return state;
  },
  result: (state) => state?.count ?? 0,
  column: counted,
};

const count: Aggregate<number> = {
  add: (state = 0, cell) => (cell === null ? state : state + 1),
  merge: (state = 0, other) => state + other,
  result: (state = 0) => state,
  column: counted,
};

const AGGREGATES: Record<AggregateName, (reader: NumberReader, percent: number) => Aggregate> = {
  count: () => count,
  sum: (reader) => total(reader, ({ sum }) => sum, 0),
  avg: (reader) => total(reader, ({ sum, count }) => sum / count, null),
  min: (reader) => extreme(reader, -1),
  max: (reader) => extreme(reader, 1),
  first: () => highest((_, order) => -order),
  last: () => highest((_, order) => order),
  distinct: () => distinct,
  percentile,
};

export function createAggregate(
  name: AggregateName,
  reader: NumberReader,
  percent: number,
): Aggregate {
  return AGGREGATES[name](reader, percent);
}
