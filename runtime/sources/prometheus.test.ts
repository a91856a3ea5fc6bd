import { expect, it, onTestFinished, vi } from 'vitest';
import { manualClock } from '../../test/support/clock.ts';
import { runSources } from '../../test/support/engine.ts';
import { loadValid } from '../../test/support/mount.ts';
import { startServer } from '../../test/support/network.ts';
import { DataEngine } from '../data/engine.ts';
import { systemClock } from './scheduling/clock.ts';

const until = (check) => vi.waitFor(check, { timeout: 10_000, interval: 5 });
const parametersOf = ({ url }) => Object.fromEntries(new URL(url, 'http://server').searchParams);
const reply = (response, result = [{ metric: { job: 'a' }, value: [1, '1'] }]) =>
  response.end(JSON.stringify({ status: 'success', data: { resultType: 'vector', result } }));

async function sent(options, sources = {}) {
  const server = await startServer((_, response) => reply(response));
  const { data, status } = await runSources({
    sources: { ...sources, it: { prometheus: server.url, ...options } },
  });
  await data.settled();
  return server.requests[0] ? parametersOf(server.requests[0]) : status('it').reason;
}

it.each([
  [{ range: '1h', points: 1000 }, '15', 'x[60s:15s] 3600'],
  [{ range: '24h', points: 1000 }, '60', 'x[75s:60s] 86400'],
  [{ range: '24h', points: 1000, 'step-factor': 2 }, '120', 'x[75s:120s] 86400'],
  [{ range: '1h', points: 1000, 'min-step': '5m' }, '300', 'x[315s:300s] 3600'],
  [{ range: '1h', points: 1000, 'scrape-interval': '1m' }, '60', 'x[240s:60s] 3600'],
  [{ range: '1m', step: '1500ms' }, '1.5', 'x[60s:1500ms] 60'],
  [{ range: '6h', points: 1000, instant: true }, undefined, 'x[60s:20s] 21600'],
])('binds the intervals of %j', async (options, step, query) => {
  const parameters = await sent({
    query: 'x[${{ rate_interval }}:${{ step }}] ${{ range }}',
    ...options,
  });
  expect([parameters.step, parameters.query]).toEqual([step, query]);
});

it("lets a source win over an interval's name, and needs a range to bind one", async () => {
  expect((await sent({ query: 'x[${{ step }}m]' }, { step: { data: 5 } })).query).toBe('x[5m]');
  expect(await sent({ query: 'x[${{ range }}]' })).toContain('set range');
});

it('names series anew when something that the label reads changes', async () => {
  const { url } = await startServer((_, response) => reply(response));
  const { data, value } = await runSources({
    vars: { word: 'one' },
    sources: { it: { prometheus: url, query: 'up', label: '${{ vars.word }} ${{ labels.job }}' } },
  });
  await until(() => expect(value('it')?.[0].label).toBe('one a'));
  data.setMasked('vars.word', 'two');
  await until(() => expect(value('it')?.[0].label).toBe('two a'));
});

it('shows no secret in a label, even one that a formatter has changed', async () => {
  const { url } = await startServer((_, response) => reply(response));
  const label = '${{ labels.job + secrets.word | upper }}';
  const loaded = await loadValid({
    secrets: { word: { env: 'PATH' } },
    sources: { it: { prometheus: url, query: 'up', label } },
    layout: { type: 'text', data: '' },
  });
  const data = new DataEngine({ clock: systemClock });
  onTestFinished(() => data.stop());
  data.apply({ ...loaded, secrets: new Map([['word', 'green-pear-77']]) });
  await data.settled();
  expect(data.store.get('it')[0].label).toMatch(/^A(?!.*PEAR)/i);
});

it('sends equal queries once and six at a time, and drops those that nobody wants', async () => {
  const held = new Map();
  const server = await startServer((request, response) =>
    held.set(parametersOf(request).query, response),
  );
  const source = (query, timeout = 0) => ({ prometheus: server.url, query, timeout });
  const sources = {
    ...Object.fromEntries(['a', 'b', 'c', 'd', 'e'].map((name) => [name, source(name)])),
    changed: source('${{ vars.query }}'),
    twin: source('a', '1s'),
    hidden: source('hidden'),
    patient: source('patient', '1s'),
  };
  const clock = manualClock();
  const data = new DataEngine({ clock, watchFile: () => () => {} });
  onTestFinished(() => data.stop());
  const layout = { type: 'text', data: '' };
  data.apply(await loadValid({ vars: { query: 'old' }, sources, layout }));
  await until(() => expect(held.size).toBe(6));

  const read = Object.keys(sources);
  const needed = read.filter((name) => name !== 'hidden');
  data.setDemand({ needed, read, inputsOf: () => [], widthOf: () => 10 });
  await clock.advance(2000);
  expect(data.source('twin').status.reason).toContain('timed out');
  expect(data.source('patient').status.state).toBe('loading');
  expect(server.requests).toHaveLength(6);

  data.setMasked('vars.query', 'new');
  await until(() => expect(held.get('old').destroyed && held.has('patient')).toBe(true));
  for (const name of ['a', 'patient']) reply(held.get(name));
  await until(() => expect(data.store.get('a') && data.store.get('patient')).toHaveLength(1));
  await until(() => expect(held.has('new')).toBe(true));
  expect(
    server.requests
      .map((request) => parametersOf(request).query)
      .sort()
      .join(),
  ).toBe('a,b,c,d,e,new,old,patient');
  data.setDemand({ needed: read, read, inputsOf: () => [], widthOf: () => 10 });
  await until(() => expect(held.has('hidden')).toBe(true));
});
