import type { Agent, IncomingMessage } from 'node:http';
import { codeOf } from '../../formats/data-error.ts';
import { connectionFailure } from './failure.ts';
import type { Request } from './request.ts';
import { protocolOf, routeOf } from './route.ts';

/** Sends one request, and gives the response as soon as its headers have come. */
export type Exchange = (request: Request, signal: AbortSignal) => Promise<IncomingMessage>;

export interface Connections {
  readonly exchange: Exchange;
  close(): void;
}

/** After this much silence the system checks that the peer is there; an unused connection ends. */
const PROBE_MS = 30_000;
const UNUSED_MS = 60_000;
const MOST_HEADER_BYTES = 128 * 1024;

/** Connections that stay open from one request to the next. */
export function openConnections({ keepAlive = true } = {}): Connections {
  const agents = new Map<string, Agent>();

  const exchange: Exchange = async (request, signal) => {
    const { peer, isForwarded, options } = await routeOf(request, signal);
    const protocol = await protocolOf(peer);
    const kept = agents.get(peer.protocol) ?? new protocol.Agent({ keepAlive, timeout: UNUSED_MS });
    agents.set(peer.protocol, kept);
    const agent = options.createConnection ? undefined : kept;
    return new Promise((resolve, reject) => {
      const outgoing = protocol.request({
        ...options,
        agent,
        signal,
        maxHeaderSize: MOST_HEADER_BYTES,
      });
      let isAnswered = false;
      const answer = (response: IncomingMessage): void => {
        isAnswered = true;
        resolve(response);
      };
      outgoing.on('response', answer).on('upgrade', (response, socket) => {
        socket.destroy();
        answer(response);
      });
      outgoing.on('error', (error) => {
        if (isAnswered) return;
        // The server may close an unused connection just as it is taken up again.
        const wasStale =
          outgoing.reusedSocket && /^(?:ECONNRESET|EPIPE)$/.test(codeOf(error) ?? '');
        if (wasStale) resolve(exchange(request, signal));
        else reject(connectionFailure(error, peer, isForwarded));
      });
      outgoing.setSocketKeepAlive(true, PROBE_MS);
      outgoing.end(request.body);
    });
  };

  return {
    exchange,
    close() {
      for (const agent of agents.values()) agent.destroy();
    },
  };
}
