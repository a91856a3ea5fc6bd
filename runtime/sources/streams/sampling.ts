import type { Clock } from '../scheduling/clock.ts';

const PERIODS: Readonly<Record<string, number>> = { s: 1000, m: 60_000, h: 3_600_000 };

/** Gives a function that says, record by record, whether `sample` keeps it. A share is spread evenly. */
export function thinner(
  sample: number | string | undefined,
  clock: Clock,
): (() => boolean) | undefined {
  if (sample === undefined) return undefined;
  const amount = Number.parseFloat(String(sample));
  const period = String(sample).includes('/') ? PERIODS[String(sample).slice(-1)] : undefined;
  let count = 0;
  if (period === undefined) {
    const share = String(sample).endsWith('%') ? amount / 100 : amount;
    const due = (seen: number): number => Math.ceil(seen * share - 1e-9);
    return () => due(count++) < due(count);
  }
  let windowEnd = -Infinity;
  return () => {
    const now = clock.elapsed();
    if (now >= windowEnd) [count, windowEnd] = [0, now + period];
    return count++ < amount;
  };
}
