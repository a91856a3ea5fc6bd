/**
 * Percentiles of any number of values in bounded memory. A few values are kept as they are. More are
 * counted in bins that grow geometrically (DDSketch), which puts any percentile within 1%.
 */

const MAX_EXACT_VALUES = 256;
/** The middle of a bin is within 0.9% of all in it. */
const BIN_RATIO = 1.018;
const LOG_RATIO = Math.log(BIN_RATIO);
/** Added to an exponent, so that bins are in order: negative numbers, then 0 for zero, then positive. */
const BIN_OFFSET = 50_000;

function binOf(value: number): number {
  if (value === 0) return 0;
  return Math.sign(value) * (Math.ceil(Math.log(Math.abs(value)) / LOG_RATIO) + BIN_OFFSET);
}

function middleOf(bin: number): number {
  if (bin === 0) return 0;
  return (Math.sign(bin) * 2 * BIN_RATIO ** (Math.abs(bin) - BIN_OFFSET)) / (BIN_RATIO + 1);
}

export class Quantiles {
  private values: number[] = [];
  private bins?: Map<number, number>;
  private count = 0;
  private min = Infinity;
  private max = -Infinity;

  add(value: number): void {
    this.count++;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    if (this.bins) this.addToBin(binOf(value), 1);
    else if (this.values.push(value) > MAX_EXACT_VALUES) this.switchToBins();
  }

  merge(other: Quantiles): void {
    for (const value of other.values) this.add(value);
    if (!other.bins) return;
    this.switchToBins();
    this.count += other.count;
    this.min = Math.min(this.min, other.min);
    this.max = Math.max(this.max, other.max);
    for (const [bin, count] of other.bins) this.addToBin(bin, count);
  }

  /** The smallest value that this percentage of all are no larger than (the nearest rank). */
  at(percent: number): number | null {
    const { bins, count, min, max } = this;
    if (count === 0) return null;
    const rank = Math.max(1, Math.ceil((percent * count) / 100 - 1e-9));
    if (!bins) return Float64Array.from(this.values).sort()[rank - 1] ?? null;
    if (rank === 1 || rank === count) return rank === 1 ? min : max;
    let below = 0;
    for (const bin of Int32Array.from(bins.keys()).sort()) {
      below += bins.get(bin) ?? 0;
      // More digits would claim a precision that the bins do not have.
      if (below >= rank) return Math.min(max, Math.max(min, Number(middleOf(bin).toPrecision(4))));
    }
    return max;
  }

  private switchToBins(): void {
    this.bins ??= new Map();
    for (const value of this.values) this.addToBin(binOf(value), 1);
    this.values = [];
  }

  private addToBin(bin: number, count: number): void {
    this.bins?.set(bin, (this.bins.get(bin) ?? 0) + count);
  }
}
