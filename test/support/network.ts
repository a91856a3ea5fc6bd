import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, onTestFinished, vi } from 'vitest';
import { Masker } from '../../runtime/formats/mask.ts';
import { createSampleParser } from '../../runtime/sources/parsing/parse-sample.ts';
import { systemClock } from '../../runtime/sources/scheduling/clock.ts';
import { Metrics } from '../../runtime/sources/scheduling/metrics.ts';

/** Makes a self-signed certificate, which lasts as long as the test file. `ca` is its path. */
export function certificate(names = 'IP:127.0.0.1,DNS:localhost') {
  const root = mkdtempSync(join(tmpdir(), 'tui-tls-'));
  afterAll(() => rmSync(root, { recursive: true }));
  const [key, ca] = [join(root, 'key.pem'), join(root, 'cert.pem')];
  const fixed = 'req -x509 -nodes -days 2 -subj /CN=test -newkey ec';
  const curve = ['-pkeyopt', 'ec_paramgen_curve:prime256v1'];
  const rest = ['-addext', `subjectAltName=${names}`, '-keyout', key, '-out', ca];
  execFileSync('openssl', [...fixed.split(' '), ...curve, ...rest], { stdio: 'pipe' });
  return { key: readFileSync(key), cert: readFileSync(ca), ca };
}

/** A server on loopback that lists each request, with its body, and each open connection. */
export async function startServer(handler, tls?) {
  const requests = [];
  const sockets = new Set();
  const server = tls ? https.createServer({ key: tls.key, cert: tls.cert }) : http.createServer();
  server.on('request', async (request, response) => {
    const { method, url, headers } = request;
    const body = Buffer.concat(await request.toArray()).toString();
    const seen = { method, url, headers, body, socket: request.socket };
    requests.push(seen);
    handler(seen, response);
  });
  server.on('connection', (socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
  });
  // By default the server would close unused connections, and hide that a client had not.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  const host = `127.0.0.1:${server.address().port}`;
  return { url: `${tls ? 'https' : 'http'}://${host}`, host, server, requests, sockets };
}

/** A proxy to loopback that forwards and tunnels. With `login`, it requires those credentials. */
export async function proxy({ login, tls } = {}) {
  const forwarded = [];
  const isAllowed = ({ method, url, headers }) => {
    forwarded.push(`${method} ${url}`);
    return !login || headers['proxy-authorization'] === `Basic ${btoa(login)}`;
  };
  const made = await startServer((request, response) => {
    if (!isAllowed(request)) return response.writeHead(407).end();
    const { 'proxy-authorization': _, ...headers } = request.headers;
    const options = { hostname: '127.0.0.1', method: request.method, headers, agent: false };
    http
      .request(request.url, options, (reply) =>
        reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
      )
      .end(request.body);
  }, tls);
  made.server.on('connect', (request, client) => {
    client.on('error', () => {});
    if (!isAllowed(request)) return client.end('HTTP/1.1 407 No\r\n\r\n');
    const upstream = connect(Number(request.url.split(':').at(-1)), '127.0.0.1', () => {
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      client.pipe(upstream).pipe(client);
    });
    upstream.on('error', () => client.destroy());
    // Bytes left unread would hide that the client has hung up.
    upstream.on('close', () => client.resume());
    client.on('close', () => upstream.destroy());
  });
  return { ...made, forwarded };
}

/** Sets these proxy variables and unsets the others, for this test and the processes it starts. */
export function useProxies(variables) {
  for (const name of ['http_proxy', 'https_proxy', 'no_proxy']) {
    for (const each of [name, name.toUpperCase()]) vi.stubEnv(each, variables[each]);
  }
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** Opens a source kind's reader in this process, without a poller. */
export function openReader(kind, options, { maxBytes = 1 << 20, width = () => 80, format } = {}) {
  const reader = kind.open(options, { maxBytes, width, format });
  const controller = new AbortController();
  const interpret = createSampleParser({
    common: { parse: 'auto' },
    clock: systemClock,
    metrics: new Metrics(systemClock),
    masker: new Masker(),
  });
  onTestFinished(() => {
    controller.abort();
    reader.close?.();
  });
  const messages = [];
  const collect = (piece) => {
    if (piece instanceof Uint8Array) messages.push(Buffer.from(piece).toString());
    else if ('message' in piece) messages.push(piece.message);
  };
  const read = async () => (await interpret(await reader.read(controller.signal))).value;
  return {
    reader,
    messages,
    read,
    failure: () =>
      read().then(
        (value) => Promise.reject(new Error(`it gave ${JSON.stringify(value)}`)),
        (error) => error,
      ),
    /** `pause` may return a promise, which makes the stream wait. */
    stream: (pause = () => undefined) =>
      reader.stream(controller.signal, (piece) => collect(piece) ?? pause(piece)),
    abort: () => controller.abort(),
  };
}

/** A promise that makes a stream wait until `release` is called. */
export function gate() {
  let release = () => {};
  const closed = new Promise<void>((resolve) => {
    release = resolve;
  });
  return { closed, release };
}

/** Resolves once a count has not changed for many turns of the event loop. */
export async function stalled(count: () => number): Promise<void> {
  for (let still = 0, last = -1; still < 200; last = count()) {
    await new Promise((resolve) => setImmediate(resolve));
    still = count() === last ? still + 1 : 0;
  }
}
