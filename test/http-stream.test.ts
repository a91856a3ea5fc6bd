import { createGzip } from 'node:zlib';
import { expect, it } from 'vitest';
import { http } from '../runtime/sources/http.ts';
import { folder, readSourceAndExit } from './support/cli.ts';
import { gate, openReader, stalled, startServer } from './support/network.ts';

const open = (url, limits = {}) => openReader(http, { http: url, stream: true }, limits);
const EVENTS = { 'content-type': 'text/event-stream; charset=utf-8' };

it.each([
  [EVENTS, ': hi\n\ndata: {"a":\ndata: 1}\n\nevent: x\ndata: {"a": 2}\n\n'],
  [{ 'content-type': 'application/x-ndjson' }, '{"a": 1}\n{"a": 2}\n'],
])('gives the records of a reply that stays open: %j', async (headers, text) => {
  const { url } = await startServer((_, response) => response.writeHead(200, headers).write(text));
  const { value } = await readSourceAndExit({ http: url, stream: true, parse: 'jsonl' });
  expect(value).toEqual([{ a: 1 }, { a: 2 }]);
});

it('expands a compressed stream as it comes, and closes when it is stopped', async () => {
  const { url, sockets } = await startServer((_, response) => {
    const gzip = createGzip();
    gzip.pipe(response.writeHead(200, { ...EVENTS, 'content-encoding': 'gzip' }));
    gzip.write('data: one\n\n');
    gzip.flush();
  });
  const { stream, messages, abort } = open(url);
  const ending = stream().catch(() => {});
  await expect.poll(() => messages).toEqual(['one']);
  abort();
  await ending;
  await expect.poll(() => sockets.size).toBe(0);
});

it('takes up after the last whole event, until it is told that there is no more', async () => {
  const replies = ['retry: 1\nid: é1\ndata: a\n\nid: 2\ndata: cut', 'data: b\n\n'];
  const { url, requests } = await startServer((_, response) => {
    const text = replies.shift();
    response.writeHead(text ? 200 : 204, EVENTS).end(text);
  });
  const { stream, messages, reader } = open(url);
  await stream();
  await stream();
  expect([reader.isFinal, reader.restartAfter]).toEqual([false, 1]);
  await stream();
  expect([reader.isFinal, messages]).toEqual([true, ['a', 'b']]);
  const id = Buffer.from('é1').toString('latin1');
  expect(requests.map(({ headers }) => headers['last-event-id'])).toEqual([undefined, id, id]);
});

it('connects again as soon as the server asks, and keeps what it has', async () => {
  const { url } = await startServer(({ headers }, response) => {
    const id = Number(headers['last-event-id'] ?? 0) + 1;
    response.writeHead(200, EVENTS).end(`retry: 10\nid: ${id}\ndata: ${id}\n\n`);
  });
  const sources = { it: { http: url, stream: true, parse: 'lines', every: '1h' } };
  const layout = { type: 'text', data: "got ${{ it | join('+') }}" };
  const app = await folder({ 'dashboard.yaml': { sources, layout } }).run();
  await expect.poll(() => app.text()).toContain('got 1+2+3');
});

it('fails on an event over the limit', async () => {
  const { url } = await startServer((_, response) =>
    response.writeHead(200, EVENTS).write(`data: small\n\ndata: ${'x'.repeat(200)}`),
  );
  const { stream, messages } = open(url, { maxBytes: 100 });
  await expect(stream()).rejects.toThrow('max-bytes');
  expect(messages).toEqual(['small']);
});

it.each([EVENTS, {}])('holds the server back while it is asked to wait: %j', async (headers) => {
  const event = `data: ${'x'.repeat(65_528)}\n\n`;
  const { url, requests } = await startServer((_, response) =>
    response.writeHead(200, headers).end(event.repeat(512)),
  );
  const { closed, release } = gate();
  const { stream, messages } = open(url);
  const ending = stream(() => closed);
  await expect.poll(() => messages.length).toBeGreaterThan(0);
  await stalled(() => messages.length);
  expect(messages.length).toBeLessThan(5);
  expect(requests[0].socket.writableLength).toBeGreaterThan(0);
  release();
  await ending;
  expect(messages.join('').length).toBeGreaterThanOrEqual(512 * 65_528);
});
