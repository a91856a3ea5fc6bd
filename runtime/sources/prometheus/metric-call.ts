import { resolveQuery, timeRangeOf } from './intervals.ts';
import { parseResponse } from './parse-response.ts';
import type { Api, ApiCall, QueryOptions } from './query-client.ts';
import { rangeEndingAt } from './query-range.ts';

/** The call that evaluates a query for numbers: at each step of its range, or at one instant. */
export function metricCall(
  api: Api,
  options: QueryOptions,
  width: number,
  maxBytes: number,
): ApiCall {
  const range = timeRangeOf(options);
  const { text: query, step } = resolveQuery(options, range, width);
  const steps =
    range && !options.instant ? rangeEndingAt(range.end, range.end - range.start, step) : undefined;
  const legend = options['label-by'] === undefined ? undefined : [options['label-by']].flat();
  const { label } = options;
  return {
    endpoint: steps ? 'query_range' : 'query',
    parameters: {
      query,
      ...(steps && {
        start: api.formatTime(steps.start),
        end: api.formatTime(steps.start + (steps.count - 1) * steps.step),
        step: String(steps.step / 1000),
      }),
    },
    parse: (text, request) =>
      parseResponse(text, { server: api.name, request, steps, legend, label, maxBytes }),
  };
}
