import { describe, expect, it } from 'vitest';
import { prometheus } from '../runtime/sources/prometheus.ts';
import { folder, readSource } from './support/cli.ts';
import { manualClock } from './support/clock.ts';
import { load, mount } from './support/mount.ts';
import { openReader, startServer } from './support/network.ts';

const open = (url, options = {}, limits = {}) =>
  openReader(prometheus, { prometheus: url, query: 'up', ...options }, limits);
const parametersOf = ({ url, body }) =>
  Object.fromEntries(new URLSearchParams(body || url.split('?')[1]));

/** Answers each query with the result that `resultOf` makes of its parameters. */
const server = (resultType, resultOf) =>
  startServer((request, response) => {
    const data = { resultType, result: resultOf(parametersOf(request)) };
    response.end(JSON.stringify({ status: 'success', data }));
  });

it.each([
  [
    { warnings: ['store a is down', 'cut\nshort', 'store a is down'] },
    'store a is down; cut short',
  ],
  [{ warnings: [], infos: ['might not be a counter'] }, undefined],
])('gives the value of a reply with %j, and its warning', async (notes, warning) => {
  const data = { resultType: 'scalar', result: [1, '7'] };
  const { url } = await startServer((_, response) =>
    response.end(JSON.stringify({ status: 'success', data, ...notes })),
  );
  const { value, stderr } = await readSource({ prometheus: url, query: 'up' });
  expect([value, stderr]).toEqual([7, warning ? expect.stringContaining(warning) : '']);
});

describe('a query', () => {
  it.each(['/prom', '/prom/', '/prom/api/v1/query'])('goes to the API under %s', async (path) => {
    const { url, requests } = await server('vector', () => []);
    await open(`${url}${path}?dedup=1`, { query: 'a + b', auth: { bearer: 't' } }).read();
    expect(requests[0]).toMatchObject({
      url: '/prom/api/v1/query?dedup=1&query=a%20%2B%20b',
      headers: { authorization: 'Bearer t' },
    });
  });

  it.each([{ method: 'POST' }, { query: 'x'.repeat(9000) }])(
    'may be a form (%#)',
    async (options) => {
      const { url, requests } = await server('vector', () => []);
      await open(url, options).read();
      const body = `query=${options.query ?? 'up'}`;
      expect(requests[0]).toMatchObject({ method: 'POST', url: '/api/v1/query', body });
    },
  );

  it('keeps a bound value as data', async () => {
    const { url } = await server('string', ({ query }) => [1, query]);
    const source = { prometheus: url, query: 'up{job="${{ vars.job }}"}' };
    const { value } = await readSource(source, {}, { vars: { job: '"} or x{a="' } });
    expect(value).toBe(String.raw`up{job="\"} or x{a=\""}`);
  });

  it.each(['snapshot', 'run'])(
    'takes its step from the width of its panel, in %s',
    async (command) => {
      const { url, requests } = await server('matrix', () => []);
      const source = { prometheus: url, query: 'up', range: '1h' };
      const children = [
        { type: 'chart', source, size: 42 },
        { type: 'chart', source: { ...source, step: '7s' }, size: 10 },
        { type: 'chart', source },
      ];
      const here = folder({ 'dashboard.yaml': { layout: { type: 'row', children } } });
      if (command === 'run') here.run([], { cols: 120 });
      else await here.tui('snapshot', 'dashboard.yaml', '--size', '120x40');
      await expect.poll(() => requests.length).toBe(3);
      const steps = requests.map((request) => Number(parametersOf(request).step));
      expect(steps.sort((a, b) => a - b)).toEqual([7, 30, 60]);
    },
  );

  it('has no step without a range', async () => {
    const source = { prometheus: 'http://localhost', query: 'up', step: '1m' };
    const { problems } = await load({ layout: { type: 'chart', source } });
    expect(problems.map(({ message }) => message)).toEqual(['step has an effect only with range']);
  });
});

describe('an answer', () => {
  it('has a gap at each step without a finite number', async () => {
    const { url, requests } = await server('matrix', ({ start }) => [
      {
        metric: { job: 'a', pod: 'x' },
        values: [
          [+start, '1.5'],
          [+start + 20, 'NaN'],
          [+start + 30, '-Inf'],
        ],
      },
      { metric: { job: 'a', pod: 'y' }, values: [[+start + 40, '2e3']] },
    ]);
    const value = await open(url, { range: 40_000, step: 10_000 }).read();
    const { start, end } = parametersOf(requests[0]);
    const data = (...values) => values.map((each, index) => [+start + index * 10, each]);
    expect([start % 10, end - start]).toEqual([0, 40]);
    expect(value).toEqual([
      { label: 'x', labels: { job: 'a', pod: 'x' }, data: data(1.5, null, null, null, null) },
      { label: 'y', labels: { job: 'a', pod: 'y' }, data: data(null, null, null, null, 2000) },
    ]);
  });

  it('keeps points at times that were not asked for', async () => {
    const { url } = await server('matrix', () => [{ metric: {}, values: [[5.5, '1']] }]);
    expect(await open(url, { range: 60_000 }).read()).toMatchObject([{ data: [[5.5, 1]] }]);
  });

  it('counts its gaps towards the limit', async () => {
    const { url } = await server('matrix', () => Array(20).fill({ metric: {}, values: [] }));
    await expect(open(url, { range: 10_000_000, step: 1000 }).read()).rejects.toThrow('max-bytes');
  });

  it.each([
    ['{"status": "error", "errorType": "timeout", "error": "too slow"}', /^too slow$/],
    ['<title>Sign in</title>', "the reply is not a Prometheus server's: Sign in"],
    ['# HELP up Up.\nup 1\n', 'this is an exporter'],
  ])('fails if it is %j', async (body, message) => {
    const { url } = await startServer((_, response) => response.end(body));
    await expect(open(url).read()).rejects.toThrow(message);
  });
});

describe('the rows of an instant', () => {
  const row = (pod, value) => ({ labels: { __name__: 'load', job: 'api', pod }, value });

  /** A widget after each of these samples, a second apart. */
  async function shown(widget, samples, width = 30, height = 4) {
    const clock = manualClock();
    const layout = { border: 'none', data: '${{ vars.rows }}', ...widget };
    const board = await mount({ vars: { rows: null }, layout }, width, height, clock);
    for (const sample of samples) {
      await clock.advance(1000);
      board.setVar('rows', sample);
    }
    return board.rows().map((line) => line.trimEnd());
  }
  const two = [row('web', 2), row('db', 4)];

  it('are a table with a column for each label', async () => {
    expect(await shown({ type: 'table' }, [two])).toEqual([
      ' job    pod    value',
      '›api    web        2',
      ' api    db         4',
      '',
    ]);
  });

  it('give a table their labels by either name', async () => {
    const columns = ['pod', 'labels.job', { title: 'x', value: '${{ row.labels.pod }}' }];
    expect(await shown({ type: 'table', columns, sort: 'labels.pod' }, [two])).toEqual([
      ' pod    labels.job    x',
      '›db     api           db',
      ' web    api           web',
      '',
    ]);
  });

  it.each([
    [{}, ['web', 'db']],
    [{ x: 'job' }, ['api', 'api']],
    [{ x: 'labels.pod' }, ['web', 'db']],
  ])('are bars with %j', async (options, labels) => {
    const rows = await shown({ type: 'bars', ...options }, [two], 30, 2);
    expect(rows.map((line) => line.match(/\w+/g))).toEqual([
      [labels[0], '2'],
      [labels[1], '4'],
    ]);
  });

  it("are bars by name, if they are an exporter's", async () => {
    const rows = ['read', 'write'].map((name) => ({ name, labels: { disk: 'a' }, value: 1 }));
    const lines = await shown({ type: 'bars' }, [rows], 30, 2);
    expect(lines.map((line) => line.match(/\w+/g).join(' '))).toEqual(['read 1', 'write 1']);
  });

  it('are a line each in a chart, whatever their order, and stay when they go', async () => {
    const samples = [two, [row('db', 5), row('web', 1)], [row('db', 7), row('new', 3)]];
    const legend = async (all) => (await shown({ type: 'chart' }, all, 40, 8))[0].trim();
    expect(await legend(samples)).toBe('● web –   ● db 7   ● new 3');
    expect(await legend([two, []])).toBe('● web –   ● db –');
  });

  it('are a number with a history, if there is one', async () => {
    const samples = [[row('web', 40)], [row('web', 42)]];
    const text = async (widget, all = samples) => (await shown(widget, all, 30, 1))[0].trim();
    expect(await text({ type: 'stat', change: true })).toBe('42  ▲ 2');
    expect(await text({ type: 'stat' }, [...samples, [row('web', null)]])).toBe('No data');
    expect(await text({ type: 'gauge' })).toMatch(/42%$/);
    expect(await text({ type: 'sparkline', min: 0 })).toMatch(/[▁-█]{2} +42$/);
  });

  it('are too many for a sparkline', async () => {
    const rows = await shown({ type: 'sparkline' }, [two], 70);
    expect(rows.join('')).toContain('the data holds 2 series: narrow it to one');
  });
});
