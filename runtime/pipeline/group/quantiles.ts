/**
 * Percentiles of any number of values in bounded memory. A few values are kept as they are. More are
 * counted in bins that grow geometrically (DDSketch), which puts any percentile within 1%.
 */

const MAX_EXACT_VALUES = 256;
/** The middle of a bin is within 0.9% of all in it. */
const BIN_RATIO = 1.018;
const LOG_RATIO = Math.log(BIN_RATIO);
const SPARE_BINS = 16;

/** Counts of positive numbers, in one array for the range of bins that they have had. */
class Histogram {
  private counts = new Uint32Array(0);
  private firstBin = 0;
  total = 0;

  add(value: number): void {
    this.addToBin(Math.ceil(Math.log(value) / LOG_RATIO), 1);
  }

  merge({ counts, firstBin }: Histogram): void {
    for (let index = 0; index < counts.length; index++) {
      if (counts[index]) this.addToBin(firstBin + index, counts[index] ?? 0);
    }
  }

  /** The value at a rank, counted from 1 for the smallest. */
  at(rank: number): number {
    const { counts } = this;
    let index = 0;
    for (let seen = counts[0] ?? 0; seen < rank && index < counts.length; )
      seen += counts[++index] ?? 0;
    // More digits would claim a precision that the bins do not have.
    return Number(((2 * BIN_RATIO ** (this.firstBin + index)) / (BIN_RATIO + 1)).toPrecision(4));
  }

  private addToBin(bin: number, count: number): void {
    if (bin < this.firstBin || bin >= this.firstBin + this.counts.length) this.growTo(bin);
    const index = bin - this.firstBin;
    this.counts[index] = (this.counts[index] ?? 0) + count;
    this.total += count;
  }

  private growTo(bin: number): void {
    const old = this.counts;
    const oldFirst = old.length > 0 ? this.firstBin : bin;
    this.firstBin = Math.min(oldFirst, bin - SPARE_BINS);
    this.counts = new Uint32Array(
      Math.max(oldFirst + old.length, bin + SPARE_BINS) - this.firstBin,
    );
    this.counts.set(old, oldFirst - this.firstBin);
  }
}

/** Zeros are the values that neither histogram has. */
interface Bins {
  readonly negative: Histogram;
  readonly positive: Histogram;
}

function addToBins({ negative, positive }: Bins, value: number): void {
  if (value > 0) positive.add(value);
  else if (value < 0) negative.add(-value);
}

/** A typed array sorts numbers quickly, but is costly to make for each of thousands of groups. */
const scratch = new Float64Array(MAX_EXACT_VALUES);

function valueAtRank(values: readonly number[], rank: number): number | null {
  scratch.set(values);
  return scratch.subarray(0, values.length).sort()[rank - 1] ?? null;
}

export class Quantiles {
  private values: number[] = [];
  private bins: Bins | undefined = undefined;
  private count = 0;
  private min = Infinity;
  private max = -Infinity;

  add(value: number): void {
    this.count++;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    if (this.bins) addToBins(this.bins, value);
    else if (this.values.push(value) > MAX_EXACT_VALUES) this.switchToBins();
  }

  merge(other: Quantiles): void {
    for (const value of other.values) this.add(value);
    if (!other.bins) return;
    const { negative, positive } = this.switchToBins();
    negative.merge(other.bins.negative);
    positive.merge(other.bins.positive);
    this.count += other.count;
    this.min = Math.min(this.min, other.min);
    this.max = Math.max(this.max, other.max);
  }

  /** The smallest value that this percentage of all are no larger than (the nearest rank). */
  at(percent: number): number | null {
    const { bins, count, min, max } = this;
    if (count === 0) return null;
    const rank = Math.max(1, Math.ceil((percent * count) / 100 - 1e-9));
    if (rank === 1 || rank === count) return rank === 1 ? min : max;
    if (!bins) return valueAtRank(this.values, rank);
    const { negative, positive } = bins;
    const positiveRank = rank - (count - positive.total);
    if (positiveRank <= 0 && rank > negative.total) return 0;
    const value =
      positiveRank > 0 ? positive.at(positiveRank) : -negative.at(negative.total - rank + 1);
    return Math.min(max, Math.max(min, value));
  }

  private switchToBins(): Bins {
    this.bins ??= { negative: new Histogram(), positive: new Histogram() };
    for (const value of this.values) addToBins(this.bins, value);
    this.values = [];
    return this.bins;
  }
}
