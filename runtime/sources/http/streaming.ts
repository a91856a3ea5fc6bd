import { oneLine } from '../../expressions/url.ts';
import type { SourceContext, Streamer } from '../source-kind.ts';
import type { Connections } from './connections.ts';
import { accountOf } from './credentials.ts';
import { bodyOf, charsetOf, headerOf } from './reply.ts';
import type { Headers, Request } from './request.ts';
import { send } from './send.ts';
import { EventStreamParser, type ReconnectState } from './server-sent-events.ts';
import { splitMessage } from './split-message.ts';

const EVENT_STREAM_TYPE = 'text/event-stream';

/** Streams a reply: as messages if it is server-sent events, or else as bytes. */
export function streamReply(
  request: Request,
  { exchange, lastStatus, close }: Connections,
  { maxBytes, format }: SourceContext,
): Streamer {
  const reconnect: ReconnectState = {};
  let hasHadEvents = false;
  let isFinal = false;
  const defaultHeaders = (): Headers => ({
    accept: `${EVENT_STREAM_TYPE}, */*`,
    // A server that compresses tends to hold its output back until there is enough of it.
    'accept-encoding': 'identity',
    'cache-control': 'no-cache',
    ...(reconnect.lastId && { 'last-event-id': oneLine(reconnect.lastId) }),
  });

  return {
    async stream(signal, emit) {
      const reply = await send({ ...request, defaultHeaders }, exchange, signal);
      const type = headerOf(reply, 'content-type')?.split(';')[0]?.trim().toLowerCase();
      const events =
        type === EVENT_STREAM_TYPE ? new EventStreamParser(reconnect, maxBytes) : undefined;
      hasHadEvents ||= events !== undefined;
      // A server of events answers 204 to say that there will be no more.
      isFinal = hasHadEvents && reply.response.statusCode === 204;
      void emit({ opened: true, encoding: charsetOf(reply) });
      for await (const chunk of bodyOf(reply)) {
        let wait = events ? undefined : emit(chunk);
        for (const data of events?.push(chunk) ?? [])
          for (const message of splitMessage(data, format)) wait = emit({ message }) ?? wait;
        await wait;
      }
    },
    get code() {
      return lastStatus();
    },
    get isFinal() {
      return isFinal;
    },
    get restartAfter() {
      return reconnect.retry;
    },
    account: accountOf(request),
    close,
  };
}
