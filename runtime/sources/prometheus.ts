import type * as schema from '../../schema/sources/network.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { openConnections } from './http/connections.ts';
import { accountOf } from './http/credentials.ts';
import { quotaWait } from './http/rate-limit.ts';
import { ACCEPTS_COMPRESSION, bodyOf } from './http/reply.ts';
import { buildRequest, FORM_CONTENT_TYPE, parseUrl, type Request } from './http/request.ts';
import { send } from './http/send.ts';
import { collectBytes } from './parsing/collect-bytes.ts';
import { parseResponse } from './prometheus/parse-response.ts';
import {
  defaultStep,
  type QueryRange,
  rangeEndingAt,
  secondsAt,
} from './prometheus/query-range.ts';
import type { SourceKind } from './source-kind.ts';

type Options = Resolved<typeof schema.prometheus>;

/** Proxies commonly refuse a request line of more than 8 kB. */
const MAX_URL_LENGTH = 4000;

function requestFor(server: URL, options: Options, steps: QueryRange | undefined): Request {
  const url = new URL(server);
  const base = url.pathname.replace(/(?:\/api\/v1(?:\/query(?:_range)?)?)?\/*$/, '');
  url.pathname = `${base}/api/v1/${steps ? 'query_range' : 'query'}`;
  const parameters = {
    query: options.query,
    ...(steps && {
      start: String(secondsAt(steps, 0)),
      end: String(secondsAt(steps, steps.count - 1)),
      step: String(steps.step / 1000),
    }),
  };
  const get = buildRequest(url, { ...options, query: parameters });
  const method = options.method ?? (get.url.href.length > MAX_URL_LENGTH ? 'POST' : 'GET');
  if (method === 'GET') return get;
  const headers = { ...options.headers, 'content-type': FORM_CONTENT_TYPE };
  return buildRequest(url, { ...options, headers, query: {}, body: parameters });
}

export const prometheus: SourceKind<Options> = {
  every: 10_000,
  open(options, { maxBytes, width }) {
    const { range, step } = options;
    const server = parseUrl(options.prometheus);
    const legend = options['label-by'] === undefined ? undefined : [options['label-by']].flat();
    const { exchange, timed, lastStatus, lastDuration, close } = openConnections();
    return {
      async read(signal) {
        const steps = range
          ? rangeEndingAt(Date.now(), range, step || defaultStep(range, width()))
          : undefined;
        const request = requestFor(server, options, steps);
        const defaultHeaders = () => ACCEPTS_COMPRESSION;
        const { reply, bytes } = await timed(async () => {
          const reply = await send({ ...request, defaultHeaders }, exchange, signal);
          return { reply, bytes: await collectBytes(bodyOf(reply), maxBytes) };
        });
        const answer = parseResponse(bytes.toString(), { request, steps, legend, maxBytes });
        return { ...answer, size: bytes.length, quotaWait: quotaWait(reply) };
      },
      get code() {
        return lastStatus();
      },
      get duration() {
        return lastDuration();
      },
      account: accountOf(buildRequest(server, { ...options, query: {} })),
      close,
    };
  },
};
