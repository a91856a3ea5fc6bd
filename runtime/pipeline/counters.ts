/** The last reading of each number that `rate` or `delta` follows. */
import { NumberReader } from './numbers.ts';
import { detach } from './rows.ts';

interface Reading {
  readonly number: number;
  readonly time: number;
  change?: number | null;
}

/** Null if the two readings give no result, such as a rate in no time. */
export type Formula = (before: Reading, now: Reading) => number | null;

/** The counters of one field: one for each row. */
export interface CounterField {
  readonly reader: NumberReader;
  unit(): string | undefined;
  /**
   * Stores a row's reading, and returns its change. The first reading gives null. With
   * `mayRepeat`, one with the time of the last is that same reading, and gives its change again.
   */
  change(rowKey: string, number: number | null, time: number, mayRepeat?: boolean): number | null;
}

/** Past so many counters in a stream, the oldest is forgotten. */
const MAX_COUNTERS = 100_000;

export class Counters {
  private previous = new Map<string, Reading>();
  /** Over a stream this is `previous` itself, as each record follows the last. */
  private current = this.previous;
  private readonly readers = new Map<string, NumberReader>();

  constructor(
    private readonly formula: Formula,
    private readonly unitSuffix: string,
  ) {}

  /** Forgets the rows that the last sample did not have. A rerun compares with the same sample again. */
  startSample(isRerun: boolean): void {
    if (!isRerun) this.previous = this.current;
    this.current = new Map();
    if (this.readers.size > MAX_COUNTERS) this.readers.clear();
  }

  field(path: string): CounterField {
    const reader = this.readers.get(path) ?? new NumberReader();
    this.readers.set(path, reader);
    return {
      reader,
      unit: () => reader.unit && reader.unit + this.unitSuffix,
      change: (rowKey, number, time, mayRepeat = false) =>
        number === null ? null : this.change(`${path}\0${rowKey}`, { number, time }, mayRepeat),
    };
  }

  private change(key: string, now: Reading, mayRepeat: boolean): number | null {
    const { previous, current } = this;
    const before = previous.get(key);
    const isRepeat = mayRepeat && before?.time === now.time;
    const change = (isRepeat ? before.change : before && this.formula(before, now)) ?? null;
    now.change = change;
    // A late reading gives no rate, and the next one is still compared with the reading before it.
    current.set(before ? key : detach(key), before && change === null ? before : now);
    if (current === previous && current.size > MAX_COUNTERS)
      current.delete(current.keys().next().value ?? '');
    return change;
  }
}
