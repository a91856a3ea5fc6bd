import { describe, expect, it } from 'vitest';
import { http } from '../runtime/sources/http.ts';
import { readSource } from './support/cli.ts';
import { openReader, startServer } from './support/network.ts';

const open = (url, options = {}, limits = {}) =>
  openReader(http, { http: url, ...options }, limits);
const redirect = (response, location, status = 302) =>
  response.writeHead(status, { location }).end();
const PRIVATE = { auth: { bearer: 'token' }, headers: { Cookie: 'a=1', 'X-Key': 'k' } };
const privateIn = ({ headers }) =>
  ['authorization', 'cookie', 'x-key'].filter((name) => name in headers).length;

describe('a redirect', () => {
  it.each([
    [301, 'POST', 'GET'],
    [302, 'POST', 'GET'],
    [302, 'PUT', 'PUT'],
    [303, 'PUT', 'GET'],
    [307, 'POST', 'POST'],
    [308, 'POST', 'POST'],
  ])('%i turns %s into %s', async (status, method, becomes) => {
    const { url, requests } = await startServer((request, response) =>
      request.url === '/a/b' ? redirect(response, 'c?d', status) : response.end('ok'),
    );
    expect(await open(`${url}/a/b`, { method, body: [1], ...PRIVATE }).read()).toBe('ok');
    const [body, type] = becomes === 'GET' ? ['', undefined] : ['[1]', 'application/json'];
    expect(requests[1]).toMatchObject({ url: '/a/c?d', method: becomes, body });
    expect(requests[1].headers['content-type']).toBe(type);
    expect(privateIn(requests[1])).toBe(3);
  });

  it('leaves credentials and headers behind at another origin, for good', async () => {
    const other = await startServer((_, response) => redirect(response, `${home.url}/back`));
    const home = await startServer((request, response) =>
      request.url === '/' ? redirect(response, other.url) : response.end('ok'),
    );
    const headers = { ...PRIVATE.headers, Accept: 'text/csv' };
    await open(`http://me:pw@${home.host}`, { headers }).read();
    expect([home.requests[0], other.requests[0], home.requests[1]].map(privateIn)).toEqual([
      3, 0, 0,
    ]);
    expect(other.requests[0].headers).toMatchObject({ accept: 'text/csv', host: other.host });
  });

  it('says so if that is why it was refused', async () => {
    const other = await startServer((_, response) => response.writeHead(401).end());
    const home = await startServer((_, response) => redirect(response, other.url));
    await expect(open(home.url, PRIVATE).read()).rejects.toThrow(
      `HTTP 401 Unauthorized (from ${other.url}, another origin, which gets no auth or headers)`,
    );
  });

  it.each([
    ['/again', 'more than 10 redirects'],
    ['mailto:nobody', 'points to "mailto:nobody", which is not an HTTP address'],
  ])('to %s fails', async (location, message) => {
    const { url } = await startServer((_, response) => redirect(response, location));
    await expect(open(url).read()).rejects.toThrow(message);
  });
});

describe('an unchanged reply', () => {
  it.each([
    ['etag', 'if-none-match', ['W/"1"', 'W/"2"']],
    [
      'last-modified',
      'if-modified-since',
      [1, 2].map((day) => new Date(day * 864e5).toUTCString()),
    ],
  ])('is known by its %s', async (given, asked, versions) => {
    let version = 0;
    const statuses = [];
    const { url } = await startServer(({ headers }, response) => {
      statuses.push(headers[asked] === versions[version] ? 304 : 200);
      response.writeHead(statuses.at(-1), { [given]: versions[version] }).end(`[${version}]`);
    });
    const { read } = open(url);
    const first = await read();
    expect(await read()).toBe(first);
    version = 1;
    expect([first, await read(), await read()]).toEqual([[0], [1], [1]]);
    expect(statuses).toEqual([200, 304, 200, 304]);
  });

  it('is not judged by a date that a second change could share', async () => {
    const date = new Date().toUTCString();
    const { url, requests } = await startServer((_, response) =>
      response.writeHead(200, { date, 'last-modified': date }).end(),
    );
    const { read } = open(url);
    await read();
    await read();
    expect(requests[1].headers).not.toHaveProperty('if-modified-since');
  });

  it('is asked about only where it came from', async () => {
    let latest = '/1';
    const { url } = await startServer((request, response) => {
      if (request.url === '/') return redirect(response, latest);
      response.writeHead(request.headers['if-none-match'] ? 304 : 200, { etag: '"same"' });
      response.end(request.url);
    });
    const { read } = open(url);
    expect([await read(), await read()]).toEqual(['/1', '/1']);
    latest = '/2';
    expect(await read()).toBe('/2');
  });
});

describe('pages', () => {
  /** Page n holds `[n]`, and links to `nextOf(n)`. */
  const paged = (nextOf) =>
    startServer(({ url, headers }, response) => {
      const page = Number(url.slice(1));
      if (headers['if-none-match'] === `"${page}"`) return response.writeHead(304).end();
      const next = nextOf(page);
      const link = `</0>; rel="first"${next === undefined ? '' : `, <${next}>; rel="next"`}`;
      response.writeHead(200, { link, etag: `"${page}"` }).end(`[${page}]`);
    });

  it.each([
    [undefined, (page) => page + 1, [0]],
    [3, (page) => page + 1, [0, 1, 2]],
    [9, (page) => (page < 1 ? page + 1 : undefined), [0, 1]],
    [9, (page) => (page + 1) % 3, [0, 1, 2]],
  ])('are joined, up to %s, their end or a loop', async (pages, nextOf, value) => {
    const { url, requests } = await paged(nextOf);
    const { read } = open(`${url}/0`, { pages });
    const first = await read();
    expect([first, requests.length]).toEqual([value, value.length]);
    expect(await read()).toBe(first);
  });

  it('gain one after a full last page that has not changed', async () => {
    let last = 1;
    const { url, requests } = await paged((page) => (page < last ? page + 1 : undefined));
    const { read } = open(`${url}/0`, { pages: 3 });
    expect(await read()).toEqual([0, 1]);
    last = 2;
    expect(await read()).toEqual([0, 1, 2]);
    await read();
    const conditional = requests.slice(2).map(({ headers }) => 'if-none-match' in headers);
    expect(conditional).toEqual([true, false, false, true, true, true]);
  });

  it('get no row from a 204', async () => {
    const { url } = await startServer((request, response) =>
      request.url === '/'
        ? response.writeHead(200, { link: '</2>; rel=next' }).end('[1]')
        : response.writeHead(204).end(),
    );
    expect(await open(url, { pages: 3 }).read()).toEqual([1]);
  });

  it('are not requested past the end of a quota', async () => {
    const headers = { link: '</2>; rel=next', ratelimit: '"a";r=0;t=30' };
    const { url, requests } = await startServer((_, response) =>
      response.writeHead(200, headers).end('[1]'),
    );
    const { milliseconds } = await open(url, { pages: 3 }).failure();
    expect([milliseconds, requests.length]).toEqual([30_000, 1]);
  });

  it('are a list even if there is one, so that jq need not care', async () => {
    const { url } = await startServer((_, response) => response.end('{"items": [1]}'));
    expect(await open(url, { pages: 5 }).read()).toEqual([{ items: [1] }]);
  });

  it('get no credentials or body at another origin', async () => {
    const other = await paged(() => undefined);
    const home = await paged((page) => (page === 0 ? 1 : `${other.url}/2`));
    const options = { pages: 9, body: 'key', ...PRIVATE };
    expect(await open(`${home.url}/0`, options).read()).toEqual([0, 1, 2]);
    expect([...home.requests, ...other.requests].map((it) => [privateIn(it), it.body])).toEqual([
      [3, 'key'],
      [3, 'key'],
      [0, ''],
    ]);
  });

  it('share one limit', async () => {
    const { url, requests } = await paged((page) => page + 1);
    await expect(open(`${url}/0`, { pages: 9 }, { maxBytes: 8 }).read()).rejects.toThrow(
      'max-bytes',
    );
    expect(requests).toHaveLength(3);
  });

  it('reach jq as one list', async () => {
    const { url } = await paged((page) => page + 1);
    const result = await readSource({ http: `${url}/0`, pages: 30, jq: 'length' });
    expect(result).toMatchObject({ value: 30, stderr: '' });
  });
});
