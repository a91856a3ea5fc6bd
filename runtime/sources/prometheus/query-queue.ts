/** Sends the queries of all sources to one server: equal ones once, and only a few at a time. */
import { type Connections, openConnections } from '../http/connections.ts';
import { quotaWait } from '../http/rate-limit.ts';
import { ACCEPTS_COMPRESSION, bodyOf } from '../http/reply.ts';
import type { Request } from '../http/request.ts';
import { send } from '../http/send.ts';
import { collectBytes } from '../parsing/collect-bytes.ts';

const MAX_IN_FLIGHT = 6;

export interface Body {
  readonly bytes: Buffer;
  readonly quotaWait: number | undefined;
}

/** How a query ended. `duration` leaves out its time in the queue. */
export type Outcome = ({ readonly body: Body } | { readonly error: unknown }) & {
  readonly code?: number;
  readonly duration?: number;
};

/** A query that has been sent. */
export interface SentQuery {
  readonly outcome: Promise<Outcome>;
}

interface Subscriber {
  onSent(): void;
  onEnd(outcome: Outcome): void;
}

interface Query {
  readonly key: string;
  readonly request: Request;
  readonly maxBytes: number;
  readonly subscribers: Set<Subscriber>;
  readonly controller: AbortController;
}

async function fetchBody(query: Query, connections: Connections): Promise<Outcome> {
  const request = { ...query.request, defaultHeaders: () => ACCEPTS_COMPRESSION };
  const result = await connections
    .timed(async () => {
      const reply = await send(request, connections.exchange, query.controller.signal);
      const bytes = await collectBytes(bodyOf(reply), query.maxBytes);
      return { body: { bytes, quotaWait: quotaWait(reply) } };
    })
    .catch((error: unknown) => ({ error }));
  return { ...result, code: connections.lastStatus(), duration: connections.lastDuration() };
}

export class QueryQueue {
  private static readonly byServer = new Map<string, QueryQueue>();
  /** The queries that are waiting or in flight. */
  private readonly queries = new Map<string, Query>();
  private readonly waiting = new Set<Query>();
  private readonly connections = Array.from({ length: MAX_IN_FLIGHT }, () => openConnections());
  private readonly idle = [...this.connections];
  private users = 0;

  private constructor(private readonly server: string) {}

  /** The queue of a request's server. Each caller must `close` it once. */
  static open({ socket, url }: Request): QueryQueue {
    const server = socket ?? url.origin;
    const queue = QueryQueue.byServer.get(server) ?? new QueryQueue(server);
    QueryQueue.byServer.set(server, queue);
    queue.users++;
    return queue;
  }

  close(): void {
    if (--this.users > 0) return;
    QueryQueue.byServer.delete(this.server);
    for (const { close } of this.connections) close();
  }

  /** Resolves once the query has been sent. It is cancelled when all who want it have aborted. */
  enqueue(request: Request, maxBytes: number, signal: AbortSignal): Promise<SentQuery> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const query = this.findOrAdd(request, maxBytes);
      let settle: (outcome: Outcome) => void;
      const outcome = new Promise<Outcome>((end) => {
        settle = end;
      });
      const subscriber: Subscriber = {
        onSent: () => resolve({ outcome }),
        onEnd(result) {
          signal.removeEventListener('abort', onAbort);
          settle(result);
        },
      };
      const onAbort = (): void => {
        query.subscribers.delete(subscriber);
        if (query.subscribers.size === 0) this.cancel(query);
        reject(signal.reason);
        settle({ error: signal.reason });
      };
      signal.addEventListener('abort', onAbort, { once: true });
      query.subscribers.add(subscriber);
      if (this.waiting.has(query)) this.sendNext();
      else subscriber.onSent();
    });
  }

  private findOrAdd(request: Request, maxBytes: number): Query {
    const key = JSON.stringify([request, maxBytes]);
    const equal = this.queries.get(key);
    if (equal) return equal;
    const controller = new AbortController();
    const query: Query = { key, request, maxBytes, controller, subscribers: new Set() };
    this.queries.set(key, query);
    this.waiting.add(query);
    return query;
  }

  private cancel(query: Query): void {
    this.queries.delete(query.key);
    this.waiting.delete(query);
    query.controller.abort();
  }

  private sendNext(): void {
    const [query] = this.waiting;
    const connections = query && this.idle.pop();
    if (!query || !connections) return;
    this.waiting.delete(query);
    for (const { onSent } of query.subscribers) onSent();
    void fetchBody(query, connections).then((outcome) => {
      if (this.queries.get(query.key) === query) this.queries.delete(query.key);
      for (const { onEnd } of query.subscribers) onEnd(outcome);
      this.idle.push(connections);
      this.sendNext();
    });
  }
}
