import { DataError } from '../formats/data-error.ts';
import { API, isLogQuery, type LokiOptions, newestEntriesCall } from './loki/api.ts';
import { toRecord } from './loki/entries.ts';
import { Tail } from './loki/tail.ts';
import { listCall } from './prometheus/list-call.ts';
import { metricCall } from './prometheus/metric-call.ts';
import { type ApiCall, QueryClient, samplerOf } from './prometheus/query-client.ts';
import type { SourceKind } from './source-kind.ts';

function recordsCall(options: LokiOptions, width: number): ApiCall {
  const call = newestEntriesCall(options, width);
  return {
    ...call,
    parse(text, request) {
      const { value, warning } = call.parse(text, request);
      return { value: value.map(toRecord), warning };
    },
  };
}

export const loki: SourceKind<LokiOptions> = {
  every: 10_000,
  open(options, context) {
    const { maxBytes, width } = context;
    const isLog = isLogQuery(options);
    if (options.stream && !isLog)
      throw new DataError('only a log query, which starts with {…}, can stream');
    const client = new QueryClient(options.loki, API, options, maxBytes);
    if (options.stream) return new Tail(client, options, context);
    return samplerOf(
      client,
      () =>
        listCall(API, options, width()) ??
        (isLog ? recordsCall(options, width()) : metricCall(API, options, width(), maxBytes)),
    );
  },
};
