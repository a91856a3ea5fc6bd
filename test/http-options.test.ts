import { once } from 'node:events';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { sendOnce } from '../runtime/sources/http/send-once.ts';
import { http } from '../runtime/sources/http.ts';
import { websocket } from '../runtime/sources/websocket.ts';
import { folder } from './support/cli.ts';
import { certificate, openReader, startServer, useProxies } from './support/network.ts';

const open = (url, options = {}, limits = {}) =>
  openReader(http, { http: url, ...options }, limits);
/** Answers `/404` with that status. */
const statusServer = (headers = {}, body = 'body') =>
  startServer(({ url }, response) => response.writeHead(Number(url.slice(1)), headers).end(body));

describe('ok-status', () => {
  it.each([
    [401, 401],
    ['200-399', 399],
    [[200, '500-503'], 502],
    ['any', 429],
  ])('%j accepts %i, which is no refusal and no rate limit', async (ok, status) => {
    const { url } = await statusServer({
      'retry-after': '60',
      'x-ratelimit-remaining': status < 400 ? '1' : '0',
    });
    const { reader } = open(`${url}/${status}`, { 'ok-status': ok, auth: { bearer: 'abcd' } });
    expect((await reader.read(new AbortController().signal)).quotaWait).toBeUndefined();
    expect(reader.code).toBe(status);
  });

  it('replaces the usual statuses, in an action too', async () => {
    const { url } = await statusServer();
    const send = (path) => sendOnce(url + path, { 'ok-status': 404 }, new AbortController().signal);
    await send('/404');
    await expect(send('/200')).rejects.toThrow('HTTP 200 OK, but ok-status is 404');
  });

  it.each([
    ['<html>', '<html>'],
    ['{"a":1}', { a: 1 }],
    [Buffer.from('\x89PNG\r\n\x1a\n\0\0', 'latin1'), null],
  ])('takes the body %j as it is', async (body, value) => {
    const { url } = await statusServer({ 'content-type': 'application/json' }, body);
    expect(await open(`${url}/503`, { 'ok-status': 'any' }).read()).toEqual(value);
  });
});

it('gives the status of a failure, and none once the server is gone', async () => {
  const { url, server, sockets } = await statusServer();
  const { reader, failure } = open(`${url}/500`);
  await failure();
  expect(reader.code).toBe(500);
  for (const socket of sockets) socket.destroy();
  await once(server.close(), 'close');
  await failure();
  expect(reader.code).toBeUndefined();
});

it('gives an unchanged reply the status that it first had', async () => {
  const { url, requests } = await startServer(({ headers }, response) =>
    response.writeHead(headers['if-none-match'] ? 304 : 200, { etag: '"a"' }).end('a'),
  );
  const { reader, read } = open(url, { 'ok-status': 200 });
  expect([await read(), await read(), reader.code]).toEqual(['a', 'a', 200]);
  expect(requests[1].headers['if-none-match']).toBe('"a"');
});

it.each([
  [true, 200],
  [false, 302],
])('with redirects: %s, ends at %i', async (redirects, code) => {
  const { url } = await statusServer({ location: '/200' });
  const { reader, read } = open(`${url}/302`, { redirects, 'ok-status': '200-399' });
  await read();
  expect(reader.code).toBe(code);
});

it('connects to a Unix socket, past any proxy', async () => {
  useProxies({ http_proxy: (await statusServer()).url });
  const socket = join(folder({}).root, 'api.sock');
  const server = createServer(({ headers, url }, response) => response.end(headers.host + url));
  new WebSocketServer({ server }).on('connection', (peer) => peer.close(1000, peer.send('hi')));
  const source = open('http://localhost/a', { socket });
  expect((await source.failure()).message).toBe(`${socket}: no such socket`);
  await once(server.listen(socket), 'listening');
  onTestFinished(() => void server.close());
  expect(await source.read()).toBe('localhost/a');
  const { reader } = openReader(websocket, { websocket: 'ws://localhost', socket });
  const pieces = [];
  await reader.stream(new AbortController().signal, (piece) => void pieces.push(piece));
  expect([pieces.at(-1), reader.code]).toEqual([{ message: 'hi' }, 101]);
});

describe('a client certificate', () => {
  const [own, client] = [certificate(), certificate()];
  const keyOf = ({ ca }) => join(dirname(ca), 'key.pem');

  it('is presented, and its absence or a wrong key is explained', async () => {
    const { url, server } = await startServer((_, response) => response.end('ok'), own);
    server.setSecureContext({ key: own.key, cert: own.cert, ca: client.cert });
    Object.assign(server, { requestCert: true, rejectUnauthorized: true });
    const presenting = (key) => open(url, { ca: own.ca, cert: client.ca, key });
    expect(await presenting(keyOf(client)).read()).toBe('ok');
    expect((await presenting(keyOf(own)).failure()).message).toContain('is not the key of');
    expect((await presenting(undefined).failure()).message).toContain('holds no private key');
    expect((await open(url, { ca: own.ca }).failure()).message).toContain('set cert and key');
  });
});
