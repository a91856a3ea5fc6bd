/** Lists a label's values, the names of labels, or series. */
import { DataError } from '../../formats/data-error.ts';
import { NAME_LABEL } from '../../formats/metric-labels.ts';
import { isRecord } from '../../formats/record.ts';
import { onWholeSecond, resolveQuery, timeRangeOf } from './intervals.ts';
import { readResponse } from './parse-response.ts';
import type { Api, ApiCall, QueryOptions } from './query-client.ts';

/** A series as the selector that matches it, such as `up{job="node"}`. */
function selectorOf(series: unknown): string {
  const { [NAME_LABEL]: name = '', ...labels } = isRecord(series) ? series : {};
  const matchers = Object.keys(labels)
    .sort()
    .map((label) => `${label}=${JSON.stringify(labels[label])}`);
  return `${name}{${matchers.join(', ')}}`;
}

function endpointOf(options: QueryOptions): string | undefined {
  const label = options['label-values'];
  if (label !== undefined) {
    if (/^\.*$/.test(label)) throw new DataError("label-values should be a label's name");
    return `label/${encodeURIComponent(label)}/values`;
  }
  if (options['label-names']) return 'labels';
  return options.series ? 'series' : undefined;
}

/** Undefined if the options name no list. */
export function listCall(api: Api, options: QueryOptions, width: number): ApiCall | undefined {
  const endpoint = endpointOf(options);
  if (endpoint === undefined) return undefined;
  const isSeries = endpoint === 'series';
  const exact = timeRangeOf(options);
  const range = exact && onWholeSecond(exact);
  const selector = resolveQuery(options, range, width).text.trim();
  return {
    endpoint,
    isGetOnly: !isSeries,
    parameters: {
      ...(selector && { [isSeries ? 'match[]' : api.selectorParameter]: selector }),
      ...(range && { start: api.formatTime(range.start), end: api.formatTime(range.end) }),
    },
    parse: (text, request) =>
      readResponse(text, { server: api.name, request }, (data) => {
        // Loki leaves out `data` when the list is empty.
        const items = data ?? [];
        if (!Array.isArray(items)) return undefined;
        return [...new Set(items.map(isSeries ? selectorOf : String))].sort();
      }),
  };
}
