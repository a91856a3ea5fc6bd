/** The calls of Loki's HTTP API that give log entries. */
import type * as schema from '../../../schema/sources/network.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { field } from '../../formats/record.ts';
import {
  onWholeSecond,
  resolveQuery,
  type TimeRange,
  timeRangeOf,
} from '../prometheus/intervals.ts';
import { type Answer, readResponse } from '../prometheus/parse-response.ts';
import type { Api, ApiCall } from '../prometheus/query-client.ts';
import { type Entry, entriesOf, toNanoseconds } from './entries.ts';

export type LokiOptions = Resolved<typeof schema.loki>;
export type EntriesCall = ApiCall<Answer<Entry[]>>;

const DEFAULT_RANGE_MS = 3_600_000;

export const API: Api = {
  name: 'Loki',
  root: '/loki/api/v1',
  selectorParameter: 'query',
  formatTime: (milliseconds) => String(toNanoseconds(milliseconds)),
};

export function logRangeOf(options: LokiOptions): TimeRange {
  const end = Date.now();
  return onWholeSecond(timeRangeOf(options) ?? { start: end - DEFAULT_RANGE_MS, end });
}

export function logQueryOf(options: LokiOptions, width: number): string {
  return resolveQuery(options, logRangeOf(options), width).text;
}

/** A log query starts with its stream selector, and a metric query with a function or a number. */
export function isLogQuery(options: LokiOptions): boolean {
  return /^(?:[\s(]|#.*\n)*\{/.test(logQueryOf(options, 0));
}

interface EntriesQuery {
  readonly query: string;
  /** In nanoseconds. The end is exclusive. */
  readonly start: bigint;
  readonly end: bigint;
  readonly limit: number;
  /** Which end of the range the limit counts from: `backward` gives the newest. */
  readonly direction: 'forward' | 'backward';
}

export function entriesCall(query: EntriesQuery): EntriesCall {
  return {
    endpoint: 'query_range',
    parameters: Object.fromEntries(Object.entries(query).map(([key, value]) => [key, `${value}`])),
    parse: (text, request) =>
      readResponse(text, { server: API.name, request }, (data) =>
        field(data, 'resultType') === 'streams'
          ? entriesOf(field(data, 'result'), query.direction === 'backward')
          : undefined,
      ),
  };
}

export function newestEntriesCall(
  options: LokiOptions,
  width: number,
  { start, end } = logRangeOf(options),
): EntriesCall {
  return entriesCall({
    query: logQueryOf(options, width),
    start: toNanoseconds(start),
    end: toNanoseconds(end),
    limit: options.limit,
    direction: 'backward',
  });
}
