import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { sendOnce } from '../runtime/sources/http/send-once.ts';
import { http } from '../runtime/sources/http.ts';
import { RetryLater } from '../runtime/sources/source-kind.ts';
import { folder, readSource } from './support/cli.ts';
import { load } from './support/mount.ts';
import { openReader, startServer } from './support/network.ts';

const open = (url, options = {}, limits = {}) =>
  openReader(http, { http: url, ...options }, limits);
const fine = (_, response) => response.end('ok');
const replying = (status, headers, body?) =>
  startServer((_, response) => response.writeHead(status, headers).end(body));

async function sent(options, login = '') {
  const { host, requests } = await startServer(fine);
  await open(`http://${login}${host}`, options).read();
  return requests[0];
}

describe('a request', () => {
  it.each([
    [{ auth: { username: 'ü', password: 'p:w' } }, '', 'Basic w7w6cDp3'],
    [{ auth: { bearer: 'abc' } }, '', 'Bearer abc'],
    [{}, 'me:p%40ss%@', `Basic ${btoa('me:p@ss%')}`],
    [{ auth: { bearer: 'abc' } }, 'me:pw@', 'Bearer abc'],
    [{ headers: { Authorization: 'Token t' } }, 'me:pw@', 'Token t'],
  ])('authenticates with %j %s', async (options, login, expected) => {
    expect((await sent(options, login)).headers.authorization).toBe(expected);
  });

  const FORM = 'application/x-www-form-urlencoded';
  it.each([
    [{ a: [1, 'é'] }, undefined, '{"a":[1,"é"]}', 'application/json'],
    ['é\n', undefined, 'é\n', 'text/plain; charset=utf-8'],
    ['{"a": 1}', 'application/json', '{"a": 1}', 'application/json'],
    [{ a: 'x &y', b: [1, 2], c: null }, FORM, 'a=x+%26y&b=1&b=2&c=', FORM],
  ])('posts %j as %s', async (body, type, text, sentType) => {
    const request = await sent({ body, headers: type && { 'Content-Type': type } });
    expect(request).toMatchObject({ method: 'POST', body: text });
    expect(request.headers['content-type']).toBe(sentType);
  });

  it('repeats the name of a list in its query, written or bound', async () => {
    const { url, requests } = await startServer(fine);
    const query = { a: [1, 'x y', '${{ vars.one }}'], b: '${{ vars.many }}', c: [], d: true };
    await readSource({ http: `${url}/?a=0`, query }, {}, { vars: { one: '&', many: [2, 'z'] } });
    expect(requests[0].url).toBe('/?a=0&a=1&a=x%20y&a=%26&b=2&b=z&d=true');
  });

  it.each([
    ['/x/${{ vars.a }}/y', '..', ''],
    ['/x/${{ vars.a }}${{ vars.b }}/y', '.', '.'],
    ['/x/${{ vars.a }}.${{ vars.b }}', '', '.'],
    ['/x/${{ vars.a }}.${{ vars.b }}?q', '', ''],
    ['/x/%2E${{ vars.a }}#f', '.', ''],
    ['/x\\${{ vars.a }}\\y', '..', ''],
    ['/x/.\t${{ vars.a }} \n', '.', ''],
  ])('does not let %j climb with %j and %j', async (path, a, b) => {
    const { url, requests } = await startServer(fine);
    const { stderr } = await readSource({ http: url + path }, {}, { vars: { a, b } });
    expect([stderr, requests]).toEqual([expect.stringContaining("into a URL's path"), []]);
  });

  it.each([
    ['/x/${{ vars.a }}.json', '.', '/x/..json'],
    ['/x/${{ vars.a }}', '%2e%2e', '/x/%252e%252e'],
    ['/x/../${{ vars.a }}', '...', '/...'],
    ['/x?to=/${{ vars.a }}', '..', '/x?to=/..'],
  ])('keeps harmless dots in %j with %j', async (path, a, expected) => {
    const { url, requests } = await startServer(fine);
    await readSource({ http: url + path }, {}, { vars: { a } });
    expect(requests[0].url).toBe(expected);
  });

  it('sends a body with any method, and a header in any script', async () => {
    const request = await sent({ method: 'GET', body: 'x', headers: { 'X-City': '東京' } });
    expect(request).toMatchObject({ method: 'GET', body: 'x' });
    expect(Buffer.from(request.headers['x-city'], 'latin1').toString()).toBe('東京');
  });

  it.each([
    [{ http: 'ftp://me:pw@host/' }, '"ftp://host/" is not a URL that starts with http:// or'],
    [{ http: 'http://me:p/w@host/' }, '"http://host/" is not a URL'],
    [{ headers: { 'X A': '1' } }, '"X A" cannot be the name of a header'],
    [{ headers: { 'content-type': FORM }, body: [1] }, 'the body of a form is a map'],
    [{ headers: { 'content-type': 'multipart/form-data' }, body: {} }, `only as ${FORM}`],
  ])('refuses %j', async (options, message) => {
    const { url } = await startServer(fine);
    expect(() => open(url, options)).toThrow(message);
  });

  it.each([
    [{ auth: { bearer: 'a', username: 'b' } }, 'give bearer, or username and password, not both'],
    [{ auth: { token: 'a' } }, 'unknown key "token": did you mean "bearer"?'],
    [{ pages: 2, stream: true }, 'give pages or stream, not both'],
  ])('does not load with %j', async (options, message) => {
    const { problems } = await load({
      sources: { it: { http: 'http://localhost', ...options } },
      layout: { type: 'text' },
    });
    expect(problems.map((problem) => problem.message)).toEqual([message]);
  });
});

describe('a reply', () => {
  it.each([
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['br', brotliCompressSync],
    ['gzip, br', (text) => brotliCompressSync(gzipSync(text))],
  ])('is expanded from %s, up to the limit', async (coding, compress) => {
    const text = Array.from({ length: 30_000 }, (_, index) => index * 7919).join(' ');
    const { url } = await replying(200, { 'content-encoding': coding }, compress(text));
    expect(await open(url, {}, { maxBytes: text.length }).read()).toBe(text);
    await expect(open(url, {}, { maxBytes: text.length - 1 }).read()).rejects.toThrow('max-bytes');
  });

  it('is given up as soon as it expands past the limit', async () => {
    const { url, sockets } = await startServer((_, response) =>
      response
        .writeHead(200, { 'content-encoding': 'gzip' })
        .write(gzipSync(Buffer.alloc(8 << 20))),
    );
    await expect(open(url).read()).rejects.toThrow('over the limit of 1 MB');
    await expect.poll(() => sockets.size).toBe(0);
  });

  it.each([
    ['gzip', gzipSync('a'.repeat(99)).subarray(0, 15), 'damaged or cut short'],
    ['br', 'not brotli at all', 'damaged or cut short'],
    ['zstd', 'x', 'compressed with zstd'],
  ])('fails if it is bad %s', async (coding, body, message) => {
    const { url } = await replying(200, { 'content-encoding': coding }, body);
    await expect(open(url).read()).rejects.toThrow(message);
  });

  it.each([
    [{}, null],
    [{ parse: 'json' }, null],
    [{ parse: 'json', jq: '.items[] | .name' }, null],
    [{ jq: 'length' }, 0],
    [{ parse: 'jsonl' }, []],
    [{ parse: 'csv' }, []],
    [{ parse: 'text' }, ''],
    [{ pages: 3 }, []],
  ])('is empty after a 204, with %j', async (options, value) => {
    const { url } = await replying(204, { 'content-type': 'application/json' });
    expect(await readSource({ http: url, ...options })).toMatchObject({ value, stderr: '' });
  });

  it('has no body after HEAD, whatever its headers say', async () => {
    const headers = { 'content-encoding': 'gzip', 'content-type': 'application/json' };
    expect(await open((await replying(200, headers)).url, { method: 'HEAD' }).read()).toBe('');
  });

  it.each([
    ['text/plain; charset=ISO-8859-1', [0x63, 0xe9, 0x80], 'cé€'],
    ['text/plain;charset="Shift_JIS"', [0x93, 0x8c], '東'],
    ['text/plain; charset=utf8mb4', [0xc3, 0xa9], 'é'],
    ['Application/YAML', [...Buffer.from('a: 1')], { a: 1 }],
  ])('is read as %s', async (type, bytes, value) => {
    const { url } = await replying(200, { 'content-type': type }, Buffer.from(bytes));
    expect(await open(url).read()).toEqual(value);
  });
});

describe('a failure', () => {
  it.each([
    ['{"error": {"code": 7, "message": "no such queue"}}', ': no such queue'],
    ['{"errors": [{"title": "Bad", "detail": "too long"}]}', ': too long'],
    ['{"code": 7}', ': {"code": 7}'],
    ['<html><head><title>Q &amp; A is down</title></head><body>…', ': Q & A is down'],
    ['<style>p {}</style><p>Try\n  later</p>', ': Try later'],
    ['<title>500 Internal Server Error</title>', ''],
    ['\x1b]0;title\x07\x1b[31mred\x1b[0m\r\nline', ': red line'],
    ['x'.repeat(100_000), `: ${'x'.repeat(199)}…`],
    ['\x01\0\0\x02\x03', ''],
  ])('quotes what the server said (%#)', async (body, tail) => {
    const { message } = await open((await replying(500, {}, body)).url).failure();
    expect(message).toBe(`HTTP 500 Internal Server Error${tail}`);
  });

  it('does not wait for the end of its text', async () => {
    const { url } = await startServer((_, response) => response.writeHead(502).write('upstream'));
    await expect(open(url).read()).rejects.toThrow('HTTP 502 Bad Gateway: upstream');
  });

  it('never shows credentials, even if the server does', async () => {
    const { host } = await startServer(({ headers }, response) =>
      response.writeHead(401).end(`${headers.authorization} or hunter2`),
    );
    expect((await readSource({ http: `http://me:hunter2@${host}/` })).stderr).toBe(
      'tui: source "it" failed: HTTP 401 Unauthorized: Basic ****** or ******\n',
    );
  });

  it.each([
    [({ socket }) => socket.destroy(), 'the connection was cut off'],
    [
      ({ socket }) => socket.end('HTTP/1.1 200 OK\r\ncontent-length: 9\r\n\r\nab'),
      'the connection was cut off',
    ],
    [({ socket }) => socket.end('SSH-2.0\r\n'), 'the reply is not HTTP'],
  ])('names the host and the cause (%#)', async (handler, reason) => {
    const { host } = await startServer(handler);
    expect((await open(`http://me:pw@${host}/?key=1`).failure()).message).toBe(
      `${host}: ${reason}`,
    );
  });

  const date = 'Mon, 01 Jan 2001 00:00:00 GMT';
  it.each([
    ['120', 120_000],
    ['Mon, 01 Jan 2001 00:00:30 GMT', 30_000],
    ['99999999999', 3_600_000],
    ['Sun, 31 Dec 2000 00:00:00 GMT', 60_000],
    ['Mon Jan  1 00:00:30 2001', 30_000],
    ['0', undefined],
    ['-5', 60_000],
    ['soon', 60_000],
  ])('honours Retry-After: %s', async (after, milliseconds) => {
    const error = await open((await replying(429, { date, 'retry-after': after })).url).failure();
    expect(error.message).toMatch(/^HTTP 429 Too Many Requests/);
    expect(error instanceof RetryLater ? error.milliseconds : undefined).toBe(milliseconds);
  });
});

describe('a connection', () => {
  it('is used again, and closes with its reader', async () => {
    const { url, requests, sockets } = await startServer(fine);
    const { read, reader } = open(url);
    await read();
    await read();
    expect(requests[1].socket).toBe(requests[0].socket);
    reader.close();
    await expect.poll(() => sockets.size).toBe(0);
  });

  it('is made anew if the server drops it just as it is used again', async () => {
    const { url, requests } = await startServer(({ socket }, response) =>
      requests.length === 2 ? socket.destroy() : response.end('ok'),
    );
    const { read } = open(url);
    expect([await read(), await read(), requests.length]).toEqual(['ok', 'ok', 3]);
  });

  it('closes after a request that is sent just once', async () => {
    const { url, requests, sockets } = await startServer(fine);
    await sendOnce(url, { method: 'DELETE' }, new AbortController().signal);
    expect(requests).toMatchObject([{ method: 'DELETE' }]);
    await expect.poll(() => sockets.size).toBe(0);
  });

  it('closes when its reading is given up', async () => {
    const { url, requests, sockets } = await startServer(() => {});
    const { failure, abort } = open(url);
    const ending = failure();
    await expect.poll(() => requests.length).toBe(1);
    abort();
    await ending;
    await expect.poll(() => sockets.size).toBe(0);
  });

  it('delays no other panel while it is slow', async () => {
    const held = [];
    const { url, requests } = await startServer((request, response) => {
      if (request.url === '/slow') held.push(response);
      else response.end(`quick ${requests.length > 3 ? 'again' : ''}`);
    });
    const panel = (path) => ({ type: 'text', source: { http: url + path, every: '20ms' } });
    const layout = { type: 'column', children: [panel('/slow'), panel('/quick')] };
    const app = await folder({ 'dashboard.yaml': { layout } }).run();
    await app.waitFor('quick again');
    expect(held).toHaveLength(1);
    held[0].end('at last');
    await app.waitFor('at last');
  });
});
