import { once } from 'node:events';
import { expect, it, onTestFinished, vi } from 'vitest';
import { WebSocketServer } from 'ws';
import { websocket } from '../runtime/sources/websocket.ts';
import { folder, readSource, readSourceAndExit } from './support/cli.ts';
import {
  certificate,
  gate,
  openReader,
  proxy,
  stalled,
  startServer,
  useProxies,
} from './support/network.ts';

const tls = certificate();
const open = (url, options = {}, limits = {}) =>
  openReader(websocket, { websocket: url, ...options }, limits);

async function peer(onConnection, { served, ...options } = {}) {
  const made = await startServer(() => {}, served);
  const sockets = new WebSocketServer({ server: made.server, ...options });
  sockets.on('connection', onConnection).on('error', () => {});
  return { ...made, url: made.url.replace('http', 'ws'), connected: once(sockets, 'connection') };
}

const greet = (socket) => {
  socket.send('hi');
  socket.close();
};

it('sends its messages on opening, and gives the replies', async () => {
  const { url } = await peer((socket) => socket.on('message', (data) => socket.send(`${data}`)));
  const send = ['{\n"a": 1}', { b: '${{ 1 + 1 }}' }];
  const { value } = await readSourceAndExit({ websocket: url, send, parse: 'jsonl' });
  expect(value).toEqual([{ a: 1 }, { b: 2 }]);
});

it.each([
  ['jsonl', '{"a":1}\r\n\n{"a":2}\n3\n', ['{"a":1}', '', '{"a":2}', '3']],
  ['jsonl', 'oops\n{"a":2}', ['oops', '{"a":2}']],
  ['jsonl', '[\n{"a":1}\n]', ['[\n{"a":1}\n]']],
  ['jsonl', '[\n  1,\n  2', ['[\n  1,\n  2']],
  ['lines', '1\n2', ['1\n2']],
])('splits a message for %s: %j', async (format, message, expected) => {
  const { url } = await peer((socket) => {
    socket.send(message);
    socket.close();
  });
  const { stream, messages } = open(url, {}, { format });
  await stream();
  expect(messages).toEqual(expected);
});

it('gives a record for each line of a message', async () => {
  const { url } = await peer((socket) => socket.send('{"a":1}\n{"a":2}'));
  const { value } = await readSource({ websocket: url, parse: 'jsonl' });
  expect(value).toEqual([{ a: 1 }, { a: 2 }]);
});

it('sends headers, credentials and a subprotocol, and reads binary messages as text', async () => {
  const { url } = await peer((socket, { headers, url: path }) => {
    socket.send(
      Buffer.from(`é ${path} ${headers.authorization} ${headers.a} ${socket.protocol}\n`),
    );
    socket.close(1000);
  });
  const headers = { A: '1', 'Sec-WebSocket-Protocol': 'v2, v1' };
  const { stream, messages } = open(`${url}/x?y`, { headers, auth: { bearer: 't' } });
  await stream();
  expect(messages).toEqual(['é /x?y Bearer t 1 v2']);
});

it('checks certificates', async () => {
  const { url } = await peer(greet, { served: tls });
  await expect(open(url).stream()).rejects.toThrow('its certificate is not trusted: set ca');
  for (const options of [{ ca: tls.ca }, { insecure: true }]) {
    const { stream, messages } = open(url, options);
    await stream();
    expect(messages).toEqual(['hi']);
  }
});

it.each([undefined, tls])('tunnels through a proxy (%#)', async (served) => {
  const [{ url, host }, via] = [await peer(greet, { served }), await proxy()];
  useProxies({ [served ? 'https_proxy' : 'http_proxy']: via.url });
  const { stream, messages } = open(url, { ca: tls.ca });
  await stream();
  expect([messages, via.forwarded]).toEqual([['hi'], [`CONNECT ${host}`]]);
});

it('follows a redirect, without its credentials', async () => {
  const far = await peer(greet);
  const near = await startServer((_, response) =>
    response.writeHead(307, { location: far.url }).end(),
  );
  const { stream, messages } = open(`ws://me:pw@${near.host}`);
  await stream();
  expect(messages).toEqual(['hi']);
  expect(near.requests[0].headers).toHaveProperty('authorization');
  expect((await far.connected)[1].headers).not.toHaveProperty('authorization');
});

it.each([
  [403, 'HTTP 403 Forbidden: members only'],
  [200, 'the URL is not a WebSocket: it answers HTTP 200 OK'],
])('shows a reply of %i', async (status, message) => {
  const { host, sockets } = await startServer((_, response) =>
    response.writeHead(status).end('members only'),
  );
  await expect(open(`ws://${host}`).stream()).rejects.toThrow(message);
  await expect.poll(() => sockets.size).toBe(0);
});

it.each([
  [(socket) => socket.close(4001, 'token expired'), 'closed with code 4001: token expired'],
  [(socket) => socket.terminate(), 'the connection was cut off'],
  [(socket) => socket.send('x'.repeat(101)), 'over the limit of 100 B'],
])('says why it ended (%#)', async (onConnection, message) => {
  const { url } = await peer(onConnection, { perMessageDeflate: { threshold: 0 } });
  await expect(open(url, {}, { maxBytes: 100 }).stream()).rejects.toThrow(message);
});

it('notices a dead peer, and bears with a quiet one', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
  const { url, connected } = await peer((socket) => socket.send('hi'), { autoPong: false });
  const { stream, messages } = open(url);
  const ending = stream().catch((error) => error.message);
  const [socket] = await connected;
  const heard = async (count) => {
    while (messages.length < count) await new Promise((resolve) => setImmediate(resolve));
  };
  for (let count = 1; count < 4; count++) {
    await heard(count);
    vi.advanceTimersByTime(count === 1 ? 15_000 : 30_000);
    if (count === 1) socket.send('still here');
    else await once(socket, 'ping').then(() => socket.send('still here'));
  }
  await heard(4);
  vi.advanceTimersByTime(45_000);
  expect(await ending).toMatch(/: it has stopped answering$/);
});

it('holds the peer back while it is asked to wait', async () => {
  const { url, connected } = await peer((socket) => {
    for (let count = 0; count < 512; count++) socket.send('x'.repeat(65_536));
    socket.close();
  });
  const { closed, release } = gate();
  const { stream, messages } = open(url);
  const ending = stream(() => closed);
  await expect.poll(() => messages.length).toBeGreaterThan(0);
  await stalled(() => messages.length);
  expect(messages.length).toBeLessThan(5);
  expect((await connected)[0].bufferedAmount).toBeGreaterThan(0);
  release();
  await ending;
  expect(messages).toHaveLength(512);
});

it('gives up on a handshake that never ends', async () => {
  const { host } = await startServer(() => {});
  const { stderr } = await readSourceAndExit({ websocket: `ws://${host}`, timeout: '200ms' });
  expect(stderr).toBe('tui: source "it" failed: timed out after 200ms\n');
});

it('connects again, keeps what it has, and says goodbye', async () => {
  const codes = [];
  let count = 0;
  const { url } = await peer((socket) => {
    socket.on('message', (data) => {
      socket.send(`${data}${++count}`);
      if (count === 1) socket.close(1011);
      else socket.on('close', (code) => codes.push(code));
    });
  });
  const sources = { it: { websocket: url, send: 'n', parse: 'lines', every: '20ms' } };
  const layout = { type: 'text', data: "got ${{ it | join('+') }}" };
  const app = await folder({ 'dashboard.yaml': { sources, layout } }).run();
  await app.waitFor('got n1+n2');
  app.type('q');
  await expect.poll(() => codes).toEqual([1001]);
});
