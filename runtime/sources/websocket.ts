import type { IncomingMessage } from 'node:http';
import WebSocket from 'ws';
import type * as schema from '../../schema/sources/network.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { codeOf, DataError } from '../formats/data-error.ts';
import { decodeUnknownEncoding } from '../formats/decode.ts';
import { connectionError } from './http/connection-error.ts';
import { accountOf, credentialsInData, maskCredentials } from './http/credentials.ts';
import { toShortLine } from './http/error-excerpt.ts';
import { asText, buildRequest, parseUrl, type Request } from './http/request.ts';
import { resolveRoute } from './http/route.ts';
import { send } from './http/send.ts';
import { splitMessage } from './http/split-message.ts';
import { statusLine } from './http/status-error.ts';
import { tooLarge } from './parsing/collect-bytes.ts';
import {
  CredentialsRefused,
  type Emit,
  type SourceContext,
  type SourceKind,
  type Streamer,
} from './source-kind.ts';

type Options = Resolved<typeof schema.websocket>;

const PING_MS = 15_000;
const SWITCHING_PROTOCOLS = 101;
const GOING_AWAY = 1001;
const ABNORMAL_CLOSURE = 1006;
/** The codes for a normal closure, going away, and no status. */
const CLEAN_CODES = [1000, GOING_AWAY, 1005];
/** Policy violation; the registered Unauthorized and Forbidden; and 4000 plus their HTTP statuses. */
const REFUSAL_CODES = [1008, 3000, 3003, 4401, 4403];
/** `ws` stores `maxPayload` in 32 bits. */
const MAX_MESSAGE_BYTES = 2 ** 31 - 1;

async function connect(
  request: Request,
  maxBytes: number,
  signal: AbortSignal,
): Promise<WebSocket> {
  const { headers, ca, cert, key, rejectUnauthorized, createConnection } = (
    await resolveRoute(request, signal, true)
  ).options;
  const { 'sec-websocket-protocol': protocols = '', ...others } = headers;
  return new WebSocket(request.url, protocols.match(/[^\s,]+/g) ?? [], {
    headers: others,
    ca,
    cert,
    key,
    rejectUnauthorized,
    maxPayload: Math.min(maxBytes, MAX_MESSAGE_BYTES),
    ...(createConnection && { createConnection }),
  });
}

/**
 * Pings a peer that has gone quiet, and calls `onTimeout` if it stays quiet. Any byte counts as a
 * response.
 */
function startHeartbeat(
  socket: WebSocket,
  { socket: tcpSocket }: IncomingMessage,
  onTimeout: () => void,
) {
  let lastBytesRead = tcpSocket.bytesRead;
  let hasPinged = false;
  const timer = setInterval(() => {
    const isQuiet = tcpSocket.bytesRead === lastBytesRead && !socket.isPaused;
    if (isQuiet && hasPinged) onTimeout();
    else if (isQuiet) socket.ping();
    hasPinged = isQuiet;
    lastBytesRead = tcpSocket.bytesRead;
  }, PING_MS);
  socket.on('close', () => clearInterval(timer));
}

/**
 * Emits messages until the socket closes. Resolves to the error, or to undefined after a clean
 * close.
 */
function forwardMessages(
  socket: WebSocket,
  request: Request,
  { maxBytes, format }: SourceContext,
  emit: Emit,
) {
  const { url } = request;
  return new Promise<Error | undefined>((end) => {
    const fail = (reason: string): void => end(new DataError(`${url.host}: ${reason}`));
    socket.on('upgrade', (response) =>
      startHeartbeat(socket, response, () => fail('it has stopped answering')),
    );
    socket.on('message', (data: Buffer) => {
      const text = decodeUnknownEncoding(data).replace(/\r?\n$/, '');
      let wait: Promise<void> | undefined;
      for (const message of splitMessage(text, format)) wait = emit({ message }) ?? wait;
      if (!wait || socket.isPaused) return;
      socket.pause();
      void wait.then(() => socket.resume());
    });
    socket.on('error', (error) => {
      const isTooLarge = /^WS_ERR_UNSUPPORTED_\w+_LENGTH$/.test(codeOf(error) ?? '');
      end(isTooLarge ? tooLarge(maxBytes) : connectionError(error, request));
    });
    socket.on('close', (code, reasonBytes) => {
      const reason = toShortLine(maskCredentials(reasonBytes.toString(), request));
      const closure = `closed with code ${code}${reason && `: ${reason}`}`;
      if (CLEAN_CODES.includes(code)) end(undefined);
      else if (code === ABNORMAL_CLOSURE) fail('the connection was cut off');
      else if (REFUSAL_CODES.includes(code) && request.credentials.length > 0)
        end(new CredentialsRefused(`${url.host}: ${closure}`, 'resource'));
      else fail(closure);
    });
  });
}

function disconnect(socket: WebSocket): void {
  if (socket.readyState === WebSocket.OPEN) socket.close(GOING_AWAY);
  socket.terminate();
}

export function openWebSocket(options: Options, context: SourceContext): Streamer {
  const url = parseUrl(options.websocket, ['ws', 'wss', 'http', 'https']);
  // The handshake is an HTTP request, with the same proxies, redirects and status errors.
  url.protocol = url.protocol.replace('ws', 'http');
  const opening = buildRequest(url, options);
  const credentials = [...opening.credentials, ...credentialsInData(options.send)];
  const first = { ...opening, credentials };
  const openingMessages = [options.send ?? []].flat().map(asText);
  let code: number | undefined;

  return {
    get code() {
      return code;
    },
    account: accountOf(first),
    async stream(signal, emit) {
      const sockets: WebSocket[] = [];
      let closed: Promise<Error | undefined> | undefined;
      const disconnectAll = (): void => sockets.forEach(disconnect);

      async function handshake(request: Request): Promise<IncomingMessage> {
        code = undefined;
        const socket = await connect(request, context.maxBytes, signal);
        sockets.push(socket);
        closed = forwardMessages(socket, request, context, emit);
        signal.throwIfAborted();
        socket.on('open', () => {
          void emit({ opened: true });
          for (const message of openingMessages) socket.send(message);
        });
        const response = await new Promise<IncomingMessage>((resolve, reject) => {
          socket.on('upgrade', resolve);
          socket.on('unexpected-response', (_, response) => resolve(response));
          void closed?.then(reject);
        });
        code = response.statusCode;
        return response;
      }

      signal.addEventListener('abort', disconnectAll);
      try {
        const { response } = await send(first, handshake, signal, (status) => status < 300);
        const { statusCode = 0 } = response;
        if (statusCode !== SWITCHING_PROTOCOLS)
          throw new DataError(`the URL is not a WebSocket: it answers ${statusLine(statusCode)}`);
        const failure = await closed;
        if (failure) throw failure;
      } finally {
        signal.removeEventListener('abort', disconnectAll);
        disconnectAll();
      }
    },
  };
}

export const websocket: SourceKind<Options> = { every: 10_000, open: openWebSocket };
