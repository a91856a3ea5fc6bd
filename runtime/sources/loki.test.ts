import { expect, it, vi } from 'vitest';
import { runSources } from '../../test/support/engine.ts';
import { startLoki } from '../../test/support/loki.ts';

const query = '{app=~".+"}';
const until = (check) => vi.waitFor(check, { timeout: 10_000, interval: 5 });

async function read(loki, sources) {
  const entries = Object.entries(sources).map(([name, own]) => [name, { loki: loki.url, ...own }]);
  const run = await runSources({ sources: Object.fromEntries(entries) }, { isLive: false });
  await run.data.settled();
  return run;
}

it('gives the newest records in time order, with their levels, fields and labels', async () => {
  const loki = await startLoki();
  loki.push(1, 'too old');
  loki.push(2, 'level=warn msg=slow ms=12');
  loki.push(3, 'failed\n  at main', { app: 'db', level: 'error' });
  loki.push(4, '{"level":"info","msg":"done for alice","user":"alice"}');
  const { value, data } = await read(loki, {
    polled: { query, limit: 3, redact: { fields: 'user' } },
    tailed: { query, limit: 3, redact: { fields: 'user' }, stream: true },
  });
  expect(value('polled')).toMatchObject([
    {
      level: 'warning',
      message: 'slow',
      fields: { ms: expect.anything() },
      labels: { app: 'web' },
    },
    { level: 'error', message: 'failed\n  at main', labels: { app: 'db' } },
    { level: 'info', scope: 'web', message: 'done for [redacted]' },
  ]);
  expect(value('tailed')).toEqual(value('polled'));
  for (const name of ['polled', 'tailed'])
    expect(data.source(name).metrics.values().levels).toMatchObject({ error: 1, warning: 1 });
});

it('gives series and sorted lists', async () => {
  const metric = 'rate({app="web"}[${{ step }}])';
  const { value, status } = await read(await startLoki(), {
    instant: { query: metric, label: 'app ${{ labels.app }}${{ labels.none }}' },
    ranged: { query: metric, range: '1m', step: '30s' },
    names: { 'label-names': true },
    values: { 'label-values': 'app' },
    none: { 'label-values': 'app', query },
    streams: { series: true, query },
    wrong: { query: metric, stream: true },
  });
  expect(value('instant')).toEqual([{ label: 'app web', labels: { app: 'web' }, value: 7 }]);
  expect(value('ranged')[0].data.map(([, number]) => number)).toEqual([null, null, 7]);
  expect(['names', 'values', 'none', 'streams'].map(value)).toEqual([
    ['app', 'job'],
    ['db', 'web'],
    [],
    ['{app="db"}', '{app="web", job="a"}'],
  ]);
  expect(status('wrong').reason).toContain('only a log query');
});

it('tails with no record lost or repeated, also across a reconnection', async () => {
  const loki = await startLoki();
  loki.push(1, 'left out');
  loki.push(2, 'old');
  loki.hooks.beforeQuery = vi.fn().mockImplementationOnce(() => loki.push(3, 'in both'));
  const { data, value, status } = await runSources({
    sources: { log: { loki: loki.url, query, limit: 2, stream: true, every: '10ms' } },
  });
  const messages = () => value('log')?.map(({ message }) => message);
  await until(() => expect(messages()).toEqual(['old', 'in both']));
  loki.push(10, 'live');
  loki.push(10, 'live', { app: 'db' });
  await until(() => expect(messages()).toHaveLength(4));

  for (const client of loki.tail.clients) client.terminate();
  loki.push(5, 'late');
  for (const time of [11, 12, 13]) loki.push(time, `missed ${time}`);
  await until(() => {
    data.source('log').refresh();
    expect(messages()).toContain('missed 13');
  });
  loki.push(14, 'last');
  loki.broadcast({ dropped_entries: [{ labels: {}, timestamp: '1' }] });
  await until(() => expect(status('log').warning).toContain('dropped at least 1'));
  expect(messages().join()).toBe('old,in both,live,live,late,missed 11,missed 12,missed 13,last');
});
