/** A query's span of time and its step, and the intervals that it can bind. */
import { DataError } from '../../formats/data-error.ts';
import type { QueryOptions } from './query-client.ts';
import { defaultStep, stepForPoints } from './query-range.ts';

/** In milliseconds. */
export interface TimeRange {
  readonly start: number;
  readonly end: number;
}

const DEFAULT_SCRAPE_INTERVAL_MS = 15_000;
/** A rate needs two samples, even when some scrapes are late or fail. */
const MIN_SCRAPES_PER_RATE = 4;

/** The span that a query covers at this moment. Undefined if it has none. */
export function timeRangeOf({ range }: QueryOptions): TimeRange | undefined {
  const end = Date.now();
  return range ? { start: end - range, end } : undefined;
}

/** Moves a span on to a whole second, so that queries made together are equal. */
export function onWholeSecond({ start, end }: TimeRange): TimeRange {
  const shift = 1000 - (end % 1000);
  return { start: Math.round(start + shift), end: end + shift };
}

function baseStep(options: QueryOptions, length: number | undefined, width: number): number {
  const { step, points, 'min-step': minStep, 'scrape-interval': scrapeInterval } = options;
  if (step) return Math.max(step, minStep ?? 0);
  const least = minStep ?? scrapeInterval;
  if (length === undefined) return least || DEFAULT_SCRAPE_INTERVAL_MS;
  if (!points) return Math.max(defaultStep(length, width), least ?? 0);
  return Math.max(stepForPoints(length, points), least ?? DEFAULT_SCRAPE_INTERVAL_MS);
}

/** The step in milliseconds, and the query's text with its intervals filled in. */
export function resolveQuery(
  options: QueryOptions,
  range: TimeRange | undefined,
  width: number,
): { readonly text: string; readonly step: number } {
  const { query = '', 'scrape-interval': scrape = DEFAULT_SCRAPE_INTERVAL_MS } = options;
  const length = range && range.end - range.start;
  const base = baseStep(options, length, width);
  const step = base * (options['step-factor'] ?? 1);
  if (typeof query === 'string') return { text: query, step };
  if (query.needsRange && length === undefined)
    throw new DataError(
      'the query binds range, but has none: set range, and instant for one value',
    );
  const text = query.textFor({
    step: step / 1000,
    rate_interval: Math.max(base + scrape, MIN_SCRAPES_PER_RATE * scrape) / 1000,
    range: Math.round((length ?? 0) / 1000),
  });
  return { text, step };
}
