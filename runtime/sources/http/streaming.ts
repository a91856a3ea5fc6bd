import { oneLine } from '../../expressions/url.ts';
import type { Streamer } from '../kind.ts';
import type { Connections } from './connections.ts';
import { EventReader, type Resumption } from './events.ts';
import { bodyOf, charsetOf, headerOf } from './reply.ts';
import type { Headers, Request } from './request.ts';
import { send } from './send.ts';

const EVENTS = 'text/event-stream';

/** Reads a reply as it comes: its events, or else its bytes. */
export function streamReply(
  request: Request,
  { exchange, close }: Connections,
  maxBytes: number,
): Streamer {
  const resumption: Resumption = {};
  let hasHadEvents = false;
  let isFinal = false;
  const usualHeaders = (): Headers => ({
    accept: `${EVENTS}, */*`,
    // A server that compresses tends to hold its output back until there is enough of it.
    'accept-encoding': 'identity',
    'cache-control': 'no-cache',
    ...(resumption.lastId && { 'last-event-id': oneLine(resumption.lastId) }),
  });

  return {
    async stream(signal, emit) {
      const reply = await send({ ...request, usualHeaders }, exchange, signal);
      const type = headerOf(reply, 'content-type')?.split(';')[0]?.trim().toLowerCase();
      const events = type === EVENTS ? new EventReader(resumption, maxBytes) : undefined;
      hasHadEvents ||= events !== undefined;
      // This is how a server of events says that there will be no more.
      isFinal = hasHadEvents && reply.response.statusCode === 204;
      void emit({ opened: true, encoding: charsetOf(reply) });
      for await (const chunk of bodyOf(reply)) {
        let wait = events ? undefined : emit(chunk);
        for (const message of events?.push(chunk) ?? []) wait = emit({ message }) ?? wait;
        await wait;
      }
    },
    get isFinal() {
      return isFinal;
    },
    get restartAfter() {
      return resumption.retry;
    },
    close,
  };
}
