import type { Clock } from '../scheduling/clock.ts';

const PERIODS_MS: Readonly<Record<string, number>> = { s: 1000, m: 60_000, h: 3_600_000 };

/**
 * Implements the `sample` option: returns a function that says whether to keep the next record. A
 * share is spread evenly.
 */
export function createDownsampler(
  sample: number | string | undefined,
  clock: Clock,
): (() => boolean) | undefined {
  if (sample === undefined) return undefined;
  const amount = Number.parseFloat(String(sample));
  const period = String(sample).includes('/') ? PERIODS_MS[String(sample).slice(-1)] : undefined;
  let count = 0;
  if (period === undefined) {
    const share = String(sample).endsWith('%') ? amount / 100 : amount;
    const keptAmong = (seen: number): number => Math.ceil(seen * share - 1e-9);
    return () => keptAmong(count++) < keptAmong(count);
  }
  let windowEnd = -Infinity;
  return () => {
    const now = clock.elapsed();
    if (now >= windowEnd) [count, windowEnd] = [0, now + period];
    return count++ < amount;
  };
}
