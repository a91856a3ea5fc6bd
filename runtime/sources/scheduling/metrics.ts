import { LEVEL_NAMES, type LevelName } from '../../../schema/names.ts';
import { percentile, round } from '../../formats/format-number.ts';
import { LazyRecord } from '../../formats/log/lazy-record.ts';
import { field } from '../../formats/record.ts';
import type { Clock } from './clock.ts';
import { RateMeter } from './rate-meter.ts';

/** Durations cover this many runs. */
const MAX_TIMED_RUNS = 1000;

const LEVELS: readonly unknown[] = LEVEL_NAMES;
const ERROR_LEVELS = LEVEL_NAMES.slice(LEVEL_NAMES.indexOf('error'));

type Durations = Readonly<Record<'min' | 'mean' | 'max' | 'p50' | 'p95' | 'p99', number | null>>;

/** A source's metrics, under the names that bindings read. Times are in seconds. */
export interface MetricValues {
  readonly runs: number;
  readonly failures: number;
  readonly records: number;
  readonly bytes: number;
  readonly dropped: number;
  readonly rates: { readonly records: number; readonly bytes: number };
  readonly levels: Readonly<Record<LevelName, number>>;
  readonly error_rate: number | null;
  readonly durations: Durations;
}

/** Counts what passes through a source. */
export class Metrics {
  private runs = 0;
  private failures = 0;
  private records = 0;
  bytes = 0;
  private dropped = 0;
  private logRecords = 0;
  private isWhole = false;
  /** A count for each of `LEVEL_NAMES`. */
  private readonly levels = LEVEL_NAMES.map(() => 0);
  private readonly times: number[] = [];
  private durations?: Durations;
  private readonly rates = { records: new RateMeter(), bytes: new RateMeter() };
  /** Undefined for a source that does not say where its backlog ends. */
  private isCatchingUp?: boolean;

  /** `parent` also counts all that this does: it is the source's, and this is one item's or file's. */
  constructor(
    private readonly clock: Clock,
    private readonly parent?: Metrics,
  ) {}

  /** What is counted while a stream catches up was written earlier, and so is no part of a rate. */
  setCatchingUp(isCatchingUp: boolean): void {
    this.count(0, 0, 0, true);
    this.isCatchingUp = isCatchingUp;
  }

  countRun(milliseconds: number, hasFailed: boolean): void {
    this.times[this.runs++ % MAX_TIMED_RUNS] = milliseconds / 1000;
    this.failures += Number(hasFailed);
    this.durations = undefined;
    this.parent?.countRun(milliseconds, hasFailed);
  }

  count(records: number, bytes: number, dropped = 0, isBacklog = this.isCatchingUp): void {
    this.records += records;
    this.bytes += bytes;
    this.dropped += dropped;
    const now = this.clock.elapsed();
    this.rates.records.add(records, now, isBacklog);
    this.rates.bytes.add(bytes, now, isBacklog);
    this.parent?.count(records, bytes, dropped, isBacklog);
  }

  /**
   * `isWhole` resets the counts first: a log that is read in full each time would count its lines
   * again.
   */
  countLevels(records: readonly unknown[], isWhole: boolean): void {
    this.isWhole = isWhole;
    this.forgetSample();
    const counts = LEVEL_NAMES.map(() => 0);
    let lastLevel: unknown = null;
    let index = -1;
    for (const record of records) {
      const level = record instanceof LazyRecord ? record.level : field(record, 'level');
      // Records come in runs of one level.
      if (level !== lastLevel) index = LEVELS.indexOf(level);
      lastLevel = level;
      if (index >= 0) counts[index] = (counts[index] ?? 0) + 1;
    }
    this.addLevels(counts, records.length);
  }

  /** Takes back the levels of a log that was read in full. A stream's are totals, and stay. */
  forgetSample(): void {
    if (!this.isWhole) return;
    this.addLevels(
      this.levels.map((count) => -count),
      -this.logRecords,
    );
  }

  private addLevels(counts: readonly number[], records: number): void {
    this.logRecords += records;
    for (const [index, count] of counts.entries())
      this.levels[index] = (this.levels[index] ?? 0) + count;
    this.parent?.addLevels(counts, records);
  }

  values(): MetricValues {
    const { runs, failures, records, bytes, dropped, logRecords } = this;
    const rate = (of: 'records' | 'bytes'): number =>
      round(this.rates[of].perSecond(this.clock.elapsed()), 2);
    const levels = Object.fromEntries(
      LEVEL_NAMES.map((level, index) => [level, this.levels[index]]),
    ) as MetricValues['levels'];
    const errors = ERROR_LEVELS.reduce((sum, level) => sum + levels[level], 0);
    const [bad, all] = logRecords > 0 ? [errors, logRecords] : [failures, runs];
    this.durations ??= summarise(this.times);
    return {
      runs,
      failures,
      records,
      bytes,
      dropped,
      rates: { records: rate('records'), bytes: rate('bytes') },
      levels,
      error_rate: all > 0 ? round((100 * bad) / all, 2) : null,
      durations: this.durations,
    };
  }
}

function summarise(times: readonly number[]): Durations {
  const sorted = Float64Array.from(times).sort();
  const rounded = (seconds: number | null): number | null =>
    seconds === null ? null : round(seconds, 6);
  const at = (rank: number): number | null => rounded(percentile(sorted, rank));
  const mean = times.length > 0 ? times.reduce((sum, time) => sum + time) / times.length : null;
  return { min: at(0), mean: rounded(mean), max: at(100), p50: at(50), p95: at(95), p99: at(99) };
}
