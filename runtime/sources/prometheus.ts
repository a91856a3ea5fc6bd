import type * as schema from '../../schema/sources/network.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { listCall } from './prometheus/list-call.ts';
import { metricCall } from './prometheus/metric-call.ts';
import { type Api, QueryClient, samplerOf } from './prometheus/query-client.ts';
import type { SourceKind } from './source-kind.ts';

const API: Api = {
  name: 'Prometheus',
  root: '/api/v1',
  selectorParameter: 'match[]',
  formatTime: (milliseconds) => String(milliseconds / 1000),
};

export const prometheus: SourceKind<Resolved<typeof schema.prometheus>> = {
  every: 10_000,
  open: (options, { maxBytes, width }) =>
    samplerOf(
      new QueryClient(options.prometheus, API, options, maxBytes),
      () => listCall(API, options, width()) ?? metricCall(API, options, width(), maxBytes),
    ),
};
