/** Makes requests to the HTTP API of Prometheus, or of Loki, which is modelled on it. */
import type * as schema from '../../../schema/sources/network.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { accountOf } from '../http/credentials.ts';
import { buildRequest, FORM_CONTENT_TYPE, parseUrl, type Request } from '../http/request.ts';
import type { Account, Sample, Sampler } from '../source-kind.ts';
import type { Answer } from './parse-response.ts';
import { type Outcome, QueryQueue } from './query-queue.ts';

export type QueryOptions = Omit<Resolved<typeof schema.prometheus>, 'prometheus'>;

/** What differs between the two servers' APIs. */
export interface Api {
  readonly name: string;
  /** The path that all endpoints start with. */
  readonly root: string;
  /** The parameter by which a selector narrows a list of labels or values. */
  readonly selectorParameter: string;
  formatTime(milliseconds: number): string;
}

/** One request to the API, and how to read its reply. */
export interface ApiCall<Result = Answer> {
  readonly endpoint: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly isGetOnly?: boolean;
  parse(text: string, request: Request): Result;
}

/** Proxies commonly refuse a request line of more than 8 kB. */
const MAX_URL_LENGTH = 4000;

export class QueryClient {
  readonly account: Account;
  /** The status and the duration of the latest call. */
  last: Pick<Outcome, 'code' | 'duration'> = {};
  private readonly server: URL;
  private readonly queue: QueryQueue;

  constructor(
    address: string,
    private readonly api: Api,
    private readonly options: QueryOptions,
    private readonly maxBytes: number,
  ) {
    this.server = parseUrl(address);
    const request = buildRequest(this.server, { ...options, query: {} });
    this.account = accountOf(request);
    this.queue = QueryQueue.open(request);
  }

  /** The server's URL may have a path of its own, as a proxy's does, and may name the API already. */
  urlOf(endpoint: string): URL {
    const url = new URL(this.server);
    const { root } = this.api;
    const base = url.pathname.replace(new RegExp(`(?:${root}(?:/query(?:_range)?)?)?/*$`), '');
    url.pathname = `${base}${root}/${endpoint}`;
    return url;
  }

  /** Resolves once the call has been sent, to a function that waits for its result. */
  async send<Result>(call: ApiCall<Result>, signal: AbortSignal) {
    this.last = {};
    const request = this.requestFor(call);
    const sent = await this.queue.enqueue(request, this.maxBytes, signal);
    return async (): Promise<Result & { size: number; quotaWait?: number }> => {
      const outcome = await sent.outcome;
      this.last = { code: outcome.code, duration: outcome.duration };
      if ('error' in outcome) throw outcome.error;
      const { bytes, quotaWait } = outcome.body;
      return { ...call.parse(bytes.toString(), request), size: bytes.length, quotaWait };
    };
  }

  close(): void {
    this.queue.close();
  }

  private requestFor({ endpoint, parameters, isGetOnly }: ApiCall<unknown>): Request {
    const { options } = this;
    const url = this.urlOf(endpoint);
    const get = buildRequest(url, { ...options, method: 'GET', query: parameters });
    const method = options.method ?? (get.url.href.length > MAX_URL_LENGTH ? 'POST' : 'GET');
    if (method === 'GET' || isGetOnly) return get;
    const headers = { ...options.headers, 'content-type': FORM_CONTENT_TYPE };
    return buildRequest(url, { ...options, headers, query: {}, body: parameters });
  }
}

/** Takes each sample by one call. */
export function samplerOf(client: QueryClient, nextCall: () => ApiCall): Sampler {
  let receive: (() => Promise<Sample>) | undefined;
  return {
    async waitForTurn(signal) {
      receive = await client.send(nextCall(), signal);
    },
    async read(signal) {
      const result = receive ?? (await client.send(nextCall(), signal));
      receive = undefined;
      return result();
    },
    get code() {
      return client.last.code;
    },
    get duration() {
      return client.last.duration;
    },
    account: client.account,
    close: () => client.close(),
  };
}
