import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { WebSocketServer } from 'ws';
import { DataEngine } from '../runtime/data/engine.ts';
import { http } from '../runtime/sources/http.ts';
import { CredentialsRefused, RateLimited } from '../runtime/sources/source-kind.ts';
import { websocket } from '../runtime/sources/websocket.ts';
import { manualClock } from './support/clock.ts';
import { loadValid } from './support/mount.ts';
import { openReader, proxy, startServer, useProxies } from './support/network.ts';

const date = 'Tue, 01 Jan 2030 00:00:00 GMT';
const now = Date.parse(date) / 1000;
const auth = { bearer: '${{ vars.token }}' };
const DAY = 86_400_000;

/** Runs a source against a server that gives `answer()`, and notes the second of each request. */
async function run(answer, sourceAt = (url) => ({ http: `${url}/\${{ vars.path }}`, auth })) {
  const clock = manualClock();
  const seconds = [];
  const { url } = await startServer((_, response) => {
    seconds.push(clock.elapsed() / 1000);
    const [status, headers, body] = answer(seconds.length);
    response.writeHead(status, { date, ...headers }).end(body);
  });
  const data = new DataEngine({ clock, watchFile: () => () => {} });
  onTestFinished(() => data.stop());
  const vars = { path: 'a', token: 'first-token' };
  data.apply(await loadValid({ vars, sources: { it: sourceAt(url) }, layout: { type: 'text' } }));
  const [source] = data.sources;
  const idle = () =>
    vi.waitFor(() => expect(source.input.producer.pendingRuns).toBe(0), {
      interval: 2,
      timeout: 10_000,
    });
  const advance = (milliseconds) => clock.advance(milliseconds, idle);
  await advance(0);
  return { seconds, source, advance, set: (name, value) => data.setMasked(`vars.${name}`, value) };
}

describe('a rate limit', () => {
  const github = (remaining, reset) => ({
    'x-ratelimit-remaining': remaining,
    'x-ratelimit-reset': reset,
  });

  it.each([
    [403, github(0, now + 90), 90],
    [403, github(0, (now + 90) * 1000), 90],
    [429, github(0, '2030-01-01T00:01:30Z'), 90],
    [429, github('0.0', 1.5), 1.5],
    [429, github(0, now + 99_999), 3600],
    [429, github(0, now - 5), 60],
    [429, github(12, now + 900), 60],
    [429, { 'x-ratelimit-reset': now + 90 }, 90],
    [429, { ...github(0, now + 900), 'retry-after': 5 }, 5],
    [403, { 'retry-after': 5 }, 5],
    [404, github(0, now + 90), 90],
    [429, { 'x-rate-limit-remaining': 0, 'x-rate-limit-reset': now + 90 }, 90],
    [429, { 'ratelimit-remaining': 0, 'ratelimit-reset': 90 }, 90],
    [429, { ratelimit: 'limit=10, remaining=0, reset=90' }, 90],
    [429, { ratelimit: ['"a,;r=0;t=999";r=3;t=500', '"b";r=0;t=9, "c"; t=90; r=0'] }, 90],
    [429, { ratelimit: 'nonsense' }, 60],
    [429, {}, 60],
  ])('is read from %i %j', async (status, headers, seconds) => {
    const { url } = await startServer((_, response) =>
      response.writeHead(status, { date, ...headers }).end(),
    );
    const error = await openReader(http, { http: url, auth }).failure();
    expect(error).toBeInstanceOf(RateLimited);
    expect(error.milliseconds).toBe(seconds * 1000);
  });

  it('is told from a refusal by its words', async () => {
    const body = '{"message": "You have exceeded a secondary rate limit."}';
    const { seconds, advance } = await run(() => [403, github(12, now + 900), body]);
    await advance(180_000);
    expect(seconds).toEqual([0, 60, 120, 180]);
  });

  const scalar = '{"data": {"resultType": "scalar", "result": [1, "1"]}}';
  it.each([(url) => ({ http: url }), (url) => ({ prometheus: url, query: '1' })])(
    'holds after a success that uses it up, also against a refresh (%#)',
    async (sourceAt) => {
      const answer = (count) => [200, github(count === 1 ? 0 : 5, now + 45), scalar];
      const { seconds, source, advance } = await run(answer, sourceAt);
      source.refresh();
      await advance(44_000);
      const warning = 'rate limit reached: next request after 45s';
      expect(source.status).toMatchObject({ state: 'ok', warning });
      await advance(11_000);
      expect([seconds, source.status.warning]).toEqual([[0, 45, 55], undefined]);
    },
  );

  it('holds against a changed binding, but not against other credentials', async () => {
    const { seconds, source, advance, set } = await run(() => [429]);
    await advance(20_000);
    set('path', 'b');
    await advance(1000);
    expect(source.status.reason).toBe('rate limit reached: next request after 40s');
    await advance(49_000);
    set('token', 'second-token');
    await advance(0);
    expect(seconds).toEqual([0, 60, 70]);
  });

  it('is not the Retry-After of a server that is down', async () => {
    const { seconds, source, advance } = await run(() => [503, { 'retry-after': 300 }]);
    await advance(100_000);
    source.refresh();
    await advance(300_000);
    expect(seconds).toEqual([0, 100, 400]);
  });
});

describe('refused credentials', () => {
  it.each([
    [401, (url) => ({ http: url, auth })],
    [403, (url) => ({ http: url, query: { api_key: 'abcd' } })],
    [407, (url) => ({ http: url })],
    [401, (url) => ({ http: url, auth, stream: true })],
    [401, (url) => ({ prometheus: url, query: 'up', auth })],
    [401, (url) => ({ websocket: url, auth })],
  ])('are sent three times, and then only on a refresh: %i (%#)', async (status, sourceAt) => {
    const { seconds, source, advance } = await run(() => [status], sourceAt);
    expect(source.status.reason).toMatch(/\(credentials refused: retry after 1m\)$/);
    await advance(DAY);
    expect(source.status.reason).toMatch(/\(credentials refused: no retry until a refresh\)$/);
    source.restart();
    await advance(DAY);
    expect(seconds).toEqual([0, 60, 660, 86_400]);
  });

  it.each([
    [401, 4],
    [403, 5],
  ])('are sent with another path only after a 403, but new ones are: %i', async (status, count) => {
    const { seconds, advance, set } = await run(() => [status]);
    await advance(DAY);
    set('path', 'b');
    await advance(0);
    set('token', 'second-token');
    await advance(0);
    expect(seconds).toHaveLength(count);
  });

  it('are forgotten after a success', async () => {
    const { seconds, advance } = await run((count) => [count % 2 ? 401 : 200]);
    await advance(140_000);
    expect(seconds).toEqual([0, 60, 70, 130, 140]);
  });

  it('need credentials: without any, a 403 is an ordinary failure', async () => {
    const { seconds, advance } = await run(
      () => [403],
      (url) => ({ http: url }),
    );
    await advance(90_000);
    expect(seconds).toEqual([0, 10, 30, 60, 90]);
  });

  it("are known by a WebSocket's close code, and by a tunnel's 407", async () => {
    const { url, server } = await startServer(() => {});
    new WebSocketServer({ server }).on('connection', (socket) => socket.close(4401));
    const connect = () => openReader(websocket, { websocket: url, send: { token: 'a' } }).stream();
    await expect(connect()).rejects.toBeInstanceOf(CredentialsRefused);
    useProxies({ http_proxy: (await proxy({ login: 'a:b' })).url });
    await expect(connect()).rejects.toMatchObject({ scope: 'account' });
  });
});
