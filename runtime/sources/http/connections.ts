import type { Agent, IncomingMessage } from 'node:http';
import { setImmediate } from 'node:timers/promises';
import { codeOf } from '../../formats/data-error.ts';
import { connectionError } from './connection-error.ts';
import type { Request } from './request.ts';
import { loadHttpModule, resolveRoute } from './route.ts';

/** Sends one request, and returns the response as soon as its headers have arrived. */
export type Exchange = (request: Request, signal: AbortSignal) => Promise<IncomingMessage>;

export interface Connections {
  readonly exchange: Exchange;
  /** The status that answered the latest request; undefined if none did. */
  lastStatus(): number | undefined;
  /** Runs `work`, and notes how long it went on after its first request was under way. */
  timed<Result>(work: () => Promise<Result>): Promise<Result>;
  /** That time in milliseconds, for the latest work; undefined if it sent nothing. */
  lastDuration(): number | undefined;
  close(): void;
}

/**
 * TCP keep-alive probes start after this much silence. An idle connection closes after
 * `IDLE_TIMEOUT_MS`.
 */
const KEEP_ALIVE_MS = 30_000;
const IDLE_TIMEOUT_MS = 60_000;
const MAX_HEADER_BYTES = 128 * 1024;

/** Connections that stay open from one request to the next. */
export function openConnections({ keepAlive = true } = {}): Connections {
  const agents = new Map<string, Agent>();
  let status: number | undefined;
  let sentAt: number | undefined;
  let duration: number | undefined;

  const exchange: Exchange = async (request, signal) => {
    status = undefined;
    // Whatever else is starting up runs first, or the reply would have to wait for it.
    if (agents.size === 0) await setImmediate();
    const routingAt = performance.now();
    const { peer, isForwarded, options } = await resolveRoute(request, signal);
    const protocol = await loadHttpModule(peer);
    const pooled =
      agents.get(peer.protocol) ?? new protocol.Agent({ keepAlive, timeout: IDLE_TIMEOUT_MS });
    agents.set(peer.protocol, pooled);
    const agent = options.createConnection ? undefined : pooled;
    return new Promise((resolve, reject) => {
      const outgoing = protocol.request({
        ...options,
        agent,
        signal,
        maxHeaderSize: MAX_HEADER_BYTES,
      });
      // Loading modules and certificates is not the server's time, but opening a proxy's tunnel is.
      sentAt ??= options.createConnection ? routingAt : performance.now();
      let hasResponse = false;
      const onResponse = (response: IncomingMessage): void => {
        hasResponse = true;
        status = response.statusCode;
        resolve(response);
      };
      outgoing.on('response', onResponse).on('upgrade', (response, socket) => {
        socket.destroy();
        onResponse(response);
      });
      outgoing.on('error', (error) => {
        if (hasResponse) return;
        // Retry: the server may close an idle connection just as it is reused.
        const wasStale =
          outgoing.reusedSocket && /^(?:ECONNRESET|EPIPE)$/.test(codeOf(error) ?? '');
        if (wasStale) resolve(exchange(request, signal));
        else reject(connectionError(error, { url: peer, socket: request.socket }, isForwarded));
      });
      outgoing.setSocketKeepAlive(true, KEEP_ALIVE_MS);
      outgoing.end(request.body);
    });
  };

  return {
    exchange,
    lastStatus: () => status,
    async timed(work) {
      [sentAt, duration] = [undefined, undefined];
      try {
        return await work();
      } finally {
        duration = sentAt === undefined ? undefined : performance.now() - sentAt;
      }
    },
    lastDuration: () => duration,
    close() {
      for (const agent of agents.values()) agent.destroy();
    },
  };
}
