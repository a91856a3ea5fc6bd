import { WebSocketServer } from 'ws';
import { startServer } from './network.ts';

const ROOT = '/api/datasources/proxy/uid/logs';

function toStreams(entries) {
  const streams = new Map();
  for (const { labels, time, line } of entries) {
    const key = JSON.stringify(labels);
    if (!streams.has(key)) streams.set(key, { stream: labels, values: [] });
    streams.get(key).values.push([String(time), line]);
  }
  return [...streams.values()];
}

/**
 * A Loki as its HTTP API's reference describes it, behind Grafana's datasource proxy. Every log query
 * matches every entry. The tail looks back at nothing, as the reference allows.
 */
export async function startLoki() {
  const entries = [];
  const hooks = { beforeQuery() {} };
  const answer = (endpoint, parameters) => {
    if (endpoint === 'labels') return ['job', 'app'];
    if (endpoint === 'label/app/values') return parameters.query ? undefined : ['web', 'db'];
    if (endpoint === 'series') return [{ job: 'a', app: 'web' }, { app: 'db' }];
    const metric = { app: 'web' };
    if (endpoint === 'query')
      return { resultType: 'vector', result: [{ metric, value: [1, '7'] }] };
    const [start, end] = [BigInt(parameters.start), BigInt(parameters.end)];
    if (!parameters.query.startsWith('{')) {
      const values = [[Number(end / 1_000_000_000n), '7']];
      return { resultType: 'matrix', result: [{ metric, values }] };
    }
    hooks.beforeQuery();
    const found = entries.filter(({ time }) => time >= start && time < end);
    found.sort((a, b) => Number(a.time - b.time));
    if (parameters.direction !== 'forward') found.reverse();
    return { resultType: 'streams', result: toStreams(found.slice(0, Number(parameters.limit))) };
  };
  const made = await startServer(({ url }, response) => {
    const { pathname, searchParams } = new URL(url, 'http://loki');
    const endpoint = pathname.split(`${ROOT}/loki/api/v1/`)[1];
    if (!endpoint) return response.writeHead(404).end();
    const data = answer(endpoint, Object.fromEntries(searchParams));
    response.end(JSON.stringify({ status: 'success', data }));
  });
  const tail = new WebSocketServer({ server: made.server, path: `${ROOT}/loki/api/v1/tail` });
  const broadcast = (message) => {
    for (const client of tail.clients) client.send(JSON.stringify(message));
  };
  const base = BigInt(Date.now() - 10_000) * 1_000_000n;
  return {
    ...made,
    url: made.url + ROOT,
    tail,
    hooks,
    broadcast,
    /** Adds an entry, so many nanoseconds after a moment in the recent past. */
    push(nanoseconds, line, labels = { app: 'web' }) {
      const entry = { time: base + BigInt(nanoseconds), line, labels };
      entries.push(entry);
      broadcast({ streams: toStreams([entry]) });
    },
  };
}
