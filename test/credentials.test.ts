import { expect, it } from 'vitest';
import { WebSocketServer } from 'ws';
import { sendOnce } from '../runtime/sources/http/send-once.ts';
import { readSource } from './support/cli.ts';
import { startServer, useProxies } from './support/network.ts';

const KEY = 'zq7/vx9+wk4!jm2';
const FRAGMENT = /zq7|vx9|wk4|jm2/;
const form = { 'Content-Type': 'application/x-www-form-urlencoded' };

it.each([
  { auth: { bearer: KEY } },
  { auth: { username: 'me', password: KEY } },
  { headers: { Authorization: `Basic ${btoa(`me:${KEY}`)}` } },
  { headers: { 'X-Acme': KEY } },
  { headers: { Cookie: `theme=1; id=${KEY}` } },
  { query: { apiKey: KEY } },
  { body: { login: { client_secret: KEY } } },
  { body: `{"password": "${KEY}"}` },
  { body: `a=1&access_token=${encodeURIComponent(KEY)}`, headers: form },
])('no failure of a source or an action quotes %j', async (options) => {
  const { url } = await startServer((_, response) => response.writeHead(500).end(`not ${KEY}`));
  const expected = 'HTTP 500 Internal Server Error: not ******';
  expect((await readSource({ http: url, ...options })).stderr).toContain(expected);
  await expect(sendOnce(url, options, new AbortController().signal)).rejects.toThrow(expected);
});

const data = { resultType: 'scalar', result: [1, '1'] };
it.each([
  ['prometheus', { query: 'up' }, `Authorization: Bearer ${KEY}`],
  ['prometheus', { query: 'up' }, `${'x'.repeat(194)} ${KEY}`],
  ['prometheus', { query: 'up' }, JSON.stringify({ status: 'error', error: KEY })],
  ['prometheus', { query: 'up' }, JSON.stringify({ data, warnings: [KEY] })],
  ['http', { parse: 'json' }, KEY],
  ['http', { parse: 'jsonl', stream: true }, KEY],
  ['http', { jq: 'error' }, KEY],
])('%s with %j does not quote them from a 200 (%#)', async (kind, options, body) => {
  const { url } = await startServer((_, response) => response.end(body));
  const { stderr } = await readSource({ [kind]: url, auth: { bearer: KEY }, ...options });
  expect(stderr).toContain('***');
  expect(stderr).not.toMatch(FRAGMENT);
});

it('masks those in a message that a WebSocket sent', async () => {
  const { url, server } = await startServer(() => {});
  new WebSocketServer({ server }).on('connection', (socket) => socket.close(4000, `not ${KEY}`));
  const { stderr } = await readSource({ websocket: url, send: [{ token: KEY }] });
  expect(stderr).toContain('closed with code 4000: not ******');
});

it("masks a proxy's, and a token in the path", async () => {
  const { host, url } = await startServer((request, response) =>
    response.writeHead(502).end(`${request.headers['proxy-authorization']} ${request.url}`),
  );
  useProxies({ http_proxy: `http://me:hunter2@${host}` });
  const { stderr } = await readSource({ http: `${url}/hooks/aB3dE5gH7jK9mN1pQ3sT5v` });
  expect(stderr).toContain(`Basic ****** ${url}/hooks/******\n`);
});

it('leaves other parameters readable', async () => {
  const { url } = await startServer((request, response) =>
    response.writeHead(400).end(request.url),
  );
  const { stderr } = await readSource({ http: url, query: { author: 'someone', keyword: 'rust' } });
  expect(stderr).toContain('/?author=someone&keyword=rust');
});
