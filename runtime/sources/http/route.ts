/** Routes a request to its server: directly, by a Unix socket, or through a proxy. */
import http from 'node:http';
import type https from 'node:https';
import { connect, isIP, type Socket } from 'node:net';
import { DataError } from '../../formats/data-error.ts';
import { CredentialsRefused } from '../source-kind.ts';
import { readCertificates } from './certificates.ts';
import { connectionError } from './connection-error.ts';
import { loginOf } from './login.ts';
import { hostOf, portOf, proxyFor } from './proxy.ts';
import { authorization, type Headers, type Request } from './request.ts';
import { statusLine } from './status-error.ts';

export interface Route {
  /** The server or proxy to connect to. */
  readonly peer: URL;
  /** The peer is a proxy that forwards the request, without a tunnel. */
  readonly isForwarded: boolean;
  readonly options: Omit<https.RequestOptions, 'headers'> & { readonly headers: Headers };
}

const DEFAULT_HEADERS = { 'user-agent': 'tui-runner', accept: '*/*' };

/** Loads `node:https` only on first use. */
export async function loadHttpModule({ protocol }: URL): Promise<typeof http | typeof https> {
  return protocol === 'https:' ? (await import('node:https')).default : http;
}

function headersOf({ url, headers, defaultHeaders, body }: Request): Headers {
  const all = { ...DEFAULT_HEADERS, ...defaultHeaders?.(url), ...headers };
  const length = body && { 'content-length': String(body.length) };
  // Node writes headers as Latin-1, so pass it their UTF-8 bytes.
  const entries = Object.entries({ ...all, ...length }).map(([name, value]) => [
    name,
    Buffer.from(value).toString('latin1'),
  ]);
  return Object.fromEntries(entries);
}

/** The name for TLS's SNI, which does not allow an IP address. */
function serverName(url: URL): string {
  return isIP(hostOf(url)) ? '' : url.hostname;
}

function proxyOptions(proxy: URL, path: string, headers: Headers): Route['options'] {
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
  const options = proxyOptions(proxy, target, { host: target });
  const { request } = await loadHttpModule(proxy);
  return new Promise((resolve, reject) => {
    request({ ...options, method: 'CONNECT', agent: false, signal })
      .on('error', (error) => reject(connectionError(error, { url: proxy }, true)))
      .on('connect', ({ statusCode = 0 }, socket) => {
        // Until the caller adds its own listener, a socket error must not crash the process.
        socket.on('error', () => {});
        if (statusCode >= 200 && statusCode < 300) return resolve(socket);
        socket.destroy();
        const message = `proxy ${proxy.host}: ${statusLine(statusCode)}`;
        reject(
          statusCode === 407 ? new CredentialsRefused(message, 'account') : new DataError(message),
        );
      })
      .end();
  });
}

/** A proxy can forward plain HTTP. Anything else, a WebSocket included, needs a tunnel. */
export async function resolveRoute(
  request: Request,
  signal: AbortSignal,
  isUpgrade = false,
): Promise<Route> {
  const { url, method, socket: socketPath } = request;
  const headers = headersOf(request);
  const isSecure = url.protocol === 'https:';
  const proxy = socketPath === undefined ? proxyFor(url) : undefined;
  if (proxy && !isSecure && !isUpgrade) {
    const options = proxyOptions(proxy, url.href, { host: url.host, ...headers });
    return { peer: proxy, isForwarded: true, options: { ...options, method } };
  }

  const certificates = isSecure ? await readCertificates(request) : {};
  const tlsOptions = { host: hostOf(url), ...certificates, rejectUnauthorized: !request.insecure };
  const options = {
    ...tlsOptions,
    port: portOf(url),
    path: url.pathname + url.search,
    method,
    headers,
  };
  if (!proxy && socketPath === undefined) return { peer: url, isForwarded: false, options };

  const tls = isSecure ? await import('node:tls') : undefined;
  const tunnel = proxy && (await openTunnel(proxy, url, signal));
  const createConnection = (): Socket => {
    const socket = tunnel ?? connect({ path: socketPath ?? '' });
    return tls?.connect({ ...tlsOptions, socket, servername: serverName(url) }) ?? socket;
  };
  const defaultPort = isSecure ? 443 : 80;
  return { peer: url, isForwarded: false, options: { ...options, defaultPort, createConnection } };
}
