import type { IncomingMessage } from 'node:http';
import WebSocket from 'ws';
import type * as schema from '../../schema/sources/network.ts';
import type { Resolved } from '../expressions/resolved.ts';
import { codeOf, DataError } from '../formats/data-error.ts';
import { decodeUnmarked } from '../formats/decode.ts';
import { shortened } from './http/excerpt.ts';
import { connectionFailure } from './http/failure.ts';
import { masked, statusLine } from './http/refusal.ts';
import { asText, buildRequest, parseUrl, type Request } from './http/request.ts';
import { routeOf } from './http/route.ts';
import { send } from './http/send.ts';
import type { Emit, SourceKind } from './kind.ts';
import { tooLarge } from './parsing/collect-bytes.ts';

type Options = Resolved<typeof schema.websocket>;

const PING_MS = 15_000;
const SWITCHING_PROTOCOLS = 101;
const GOING_AWAY = 1001;
const NO_CLOSING_FRAME = 1006;
/** Done, going away, and closed without a code. */
const CLEAN_CODES = [1000, GOING_AWAY, 1005];
/** The library holds its limit in 32 bits. */
const LARGEST_MESSAGE = 2 ** 31 - 1;

async function dial(request: Request, maxBytes: number, signal: AbortSignal): Promise<WebSocket> {
  const { headers, ca, rejectUnauthorized, createConnection } = (
    await routeOf(request, signal, true)
  ).options;
  const { 'sec-websocket-protocol': protocols = '', ...others } = headers;
  return new WebSocket(request.url, protocols.match(/[^\s,]+/g) ?? [], {
    headers: others,
    ca,
    rejectUnauthorized,
    maxPayload: Math.min(maxBytes, LARGEST_MESSAGE),
    ...(createConnection && { createConnection }),
  });
}

/** Pings a peer that has gone quiet, and calls back if it stays so. Any byte is a sign of life. */
function watchPulse(socket: WebSocket, { socket: wire }: IncomingMessage, onDeath: () => void) {
  let heard = wire.bytesRead;
  let hasAsked = false;
  const timer = setInterval(() => {
    const isQuiet = wire.bytesRead === heard && !socket.isPaused;
    if (isQuiet && hasAsked) onDeath();
    else if (isQuiet) socket.ping();
    hasAsked = isQuiet;
    heard = wire.bytesRead;
  }, PING_MS);
  socket.on('close', () => clearInterval(timer));
}

/** Hands on messages until the socket closes. Gives the reason, unless that was a clean end. */
function listen(socket: WebSocket, request: Request, maxBytes: number, emit: Emit) {
  const { url } = request;
  return new Promise<DataError | undefined>((end) => {
    const fail = (reason: string): void => end(new DataError(`${url.host}: ${reason}`));
    socket.on('upgrade', (response) =>
      watchPulse(socket, response, () => fail('it has stopped answering')),
    );
    socket.on('message', (data: Buffer) => {
      const wait = emit({ message: decodeUnmarked(data).replace(/\r?\n$/, '') });
      if (!wait || socket.isPaused) return;
      socket.pause();
      void wait.then(() => socket.resume());
    });
    socket.on('error', (error) => {
      const isTooLarge = /^WS_ERR_UNSUPPORTED_\w+_LENGTH$/.test(codeOf(error) ?? '');
      end(isTooLarge ? tooLarge(maxBytes) : connectionFailure(error, url));
    });
    socket.on('close', (code, words) => {
      const reason = shortened(masked(words.toString(), request));
      if (CLEAN_CODES.includes(code)) end(undefined);
      else if (code === NO_CLOSING_FRAME) fail('the connection was cut off');
      else fail(`closed with code ${code}${reason && `: ${reason}`}`);
    });
  });
}

function hangUp(socket: WebSocket): void {
  if (socket.readyState === WebSocket.OPEN) socket.close(GOING_AWAY);
  socket.terminate();
}

export const websocket: SourceKind<Options> = {
  every: 10_000,
  open(options, { maxBytes }) {
    const url = parseUrl(options.websocket, ['ws', 'wss', 'http', 'https']);
    // It begins as an HTTP request, with the same proxies, redirects and refusals.
    url.protocol = url.protocol.replace('ws', 'http');
    const first = buildRequest(url, options);
    const greetings = [options.send ?? []].flat().map(asText);

    return {
      async stream(signal, emit) {
        const sockets: WebSocket[] = [];
        let ending: Promise<DataError | undefined> | undefined;
        const hangUpAll = (): void => sockets.forEach(hangUp);

        async function handshake(request: Request): Promise<IncomingMessage> {
          const socket = await dial(request, maxBytes, signal);
          sockets.push(socket);
          ending = listen(socket, request, maxBytes, emit);
          signal.throwIfAborted();
          socket.on('open', () => {
            void emit({ opened: true });
            for (const greeting of greetings) socket.send(greeting);
          });
          return new Promise((resolve, reject) => {
            socket.on('upgrade', resolve);
            socket.on('unexpected-response', (_, response) => resolve(response));
            void ending?.then(reject);
          });
        }

        signal.addEventListener('abort', hangUpAll);
        try {
          const { response } = await send(first, handshake, signal, (status) => status < 300);
          const { statusCode = 0 } = response;
          if (statusCode !== SWITCHING_PROTOCOLS)
            throw new DataError(`the URL is not a WebSocket: it answers ${statusLine(statusCode)}`);
          const failure = await ending;
          if (failure) throw failure;
        } finally {
          signal.removeEventListener('abort', hangUpAll);
          hangUpAll();
        }
      },
    };
  },
};
