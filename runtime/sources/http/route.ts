/** How a request gets to its server: straight, by way of a proxy, or through a tunnel in one. */
import { readFile } from 'node:fs/promises';
import http from 'node:http';
import type https from 'node:https';
import { isIP, type Socket } from 'node:net';
import { DataError, describeFileError } from '../../formats/data-error.ts';
import { connectionFailure } from './failure.ts';
import { hostOf, portOf, proxyFor } from './proxy.ts';
import { statusLine } from './refusal.ts';
import { authorization, type Headers, loginOf, type Request } from './request.ts';

export interface Route {
  /** Whom the connection is with. */
  readonly peer: URL;
  /** The peer is a proxy, which is handed the request as it is. */
  readonly isForwarded: boolean;
  readonly options: Omit<https.RequestOptions, 'headers'> & { readonly headers: Headers };
}

const USUAL_HEADERS = { 'user-agent': 'tui-runner', accept: '*/*' };

/** TLS is loaded only for those who use it. */
export async function protocolOf({ protocol }: URL): Promise<typeof http | typeof https> {
  return protocol === 'https:' ? (await import('node:https')).default : http;
}

/** Read for each request, so that a renewed file is used. */
async function readAuthority(path: string): Promise<string> {
  const text = await readFile(path, 'utf8').catch((error: unknown) => {
    throw new DataError(`ca: ${describeFileError(error, path)}`);
  });
  if (/-----BEGIN [A-Z\d ]*CERTIFICATE-----/.test(text)) return text;
  throw new DataError(`ca: ${path} holds no certificate in PEM form`);
}

function headersOf({ url, headers, usualHeaders, body }: Request): Headers {
  const all = { ...USUAL_HEADERS, ...usualHeaders?.(url), ...headers };
  const length = body && { 'content-length': String(body.length) };
  // Node writes a byte for each character.
  const entries = Object.entries({ ...all, ...length }).map(([name, value]) => [
    name,
    Buffer.from(value).toString('latin1'),
  ]);
  return Object.fromEntries(entries);
}

/** An address is not a name, and TLS does not let it pass for one. */
function serverName(url: URL): string {
  return isIP(hostOf(url)) ? '' : url.hostname;
}

function throughProxy(proxy: URL, path: string, headers: Headers): Route['options'] {
  const login = loginOf(proxy);
  return {
    host: hostOf(proxy),
    port: portOf(proxy),
    servername: serverName(proxy),
    path,
    headers: { ...(login && { 'proxy-authorization': authorization(login) }), ...headers },
  };
}

async function openTunnel(proxy: URL, url: URL, signal: AbortSignal): Promise<Socket> {
  const target = `${url.hostname}:${portOf(url)}`;
  const options = throughProxy(proxy, target, { host: target });
  const { request } = await protocolOf(proxy);
  return new Promise((resolve, reject) => {
    request({ ...options, method: 'CONNECT', agent: false, signal })
      .on('error', (error) => reject(connectionFailure(error, proxy, true)))
      .on('connect', ({ statusCode = 0 }, socket) => {
        // Whoever takes the socket up hears of its errors. Until then one must not be fatal.
        socket.on('error', () => {});
        if (statusCode >= 200 && statusCode < 300) return resolve(socket);
        socket.destroy();
        reject(new DataError(`proxy ${proxy.host}: ${statusLine(statusCode)}`));
      })
      .end();
  });
}

/** A proxy can forward plain HTTP. Anything else, a WebSocket included, needs a tunnel. */
export async function routeOf(
  request: Request,
  signal: AbortSignal,
  isUpgrade = false,
): Promise<Route> {
  const { url, method } = request;
  const headers = headersOf(request);
  const isSecure = url.protocol === 'https:';
  const proxy = proxyFor(url);
  if (proxy && !isSecure && !isUpgrade) {
    const options = throughProxy(proxy, url.href, { host: url.host, ...headers });
    return { peer: proxy, isForwarded: true, options: { ...options, method } };
  }

  const ca = isSecure && request.ca !== undefined ? await readAuthority(request.ca) : undefined;
  const trust = { host: hostOf(url), ca, rejectUnauthorized: !request.insecure };
  const options = { ...trust, port: portOf(url), path: url.pathname + url.search, method, headers };
  if (!proxy) return { peer: url, isForwarded: false, options };

  const tls = isSecure ? await import('node:tls') : undefined;
  const socket = await openTunnel(proxy, url, signal);
  const createConnection = (): Socket =>
    tls?.connect({ ...trust, socket, servername: serverName(url) }) ?? socket;
  const defaultPort = isSecure ? 443 : 80;
  return { peer: url, isForwarded: false, options: { ...options, defaultPort, createConnection } };
}
