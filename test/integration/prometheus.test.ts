import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { folder, readSource } from '../support/cli.ts';
import { servers } from './servers.ts';

const { start, stop } = servers();
const real = { url: '', exporter: '' };
beforeAll(async () => void Object.assign(real, await start()));
afterAll(stop);

const ask = (query, options = {}, vars = {}) =>
  readSource({ prometheus: real.url, query, ...options }, {}, { vars });
const memory = 1024 * Number(/MemTotal:\s+(\d+)/.exec(readFileSync('/proc/meminfo', 'utf8'))[1]);

it.each(['GET', 'POST'])('gives the rows of an instant, by %s', async (method) => {
  const { value } = await ask('node_memory_MemTotal_bytes{job="one"}', { method });
  const labels = { __name__: 'node_memory_MemTotal_bytes', instance: real.exporter, job: 'one' };
  expect(value).toEqual([{ labels, value: memory }]);
});

it.each([
  ['1 + 1', 2],
  ['"text"', 'text'],
  ['vector(0) / 0', [{ labels: {}, value: null }]],
  ['vector(-1) / 0', [{ labels: {}, value: null }]],
  ['no_such_metric', []],
])('answers %s', async (query, expected) => {
  expect(await ask(query)).toMatchObject({ code: 0, value: expected });
});

it('gives a range as series, with gaps from before the server started', async () => {
  const { value } = await ask('node_memory_MemTotal_bytes', { range: '10m', step: '1s' });
  expect(value.map(({ label, data }) => [label, data.length, data[0][1], data.at(-1)[1]])).toEqual([
    ['one', 601, null, memory],
    ['two', 601, null, memory],
  ]);
});

it.each([
  [{}, 15],
  [{ step: '1100ms' }, 1.1],
])('has the server work out every aligned step of %j', async (options, step) => {
  const { value } = await ask('vector(time())', { range: '1h', ...options });
  const { data } = value[0];
  expect(data[1][0] - data[0][0]).toBeCloseTo(step);
  expect(data.filter(([time]) => Math.round(time * 1000) % Math.round(step * 1000))).toEqual([]);
  expect(data.filter(([time, number]) => time !== number)).toEqual([]);
});

it('gives the samples of a range selector, named by label-by', async () => {
  const { value } = await ask('node_memory_MemTotal_bytes[1m]', {
    'label-by': ['job', 'instance'],
  });
  expect(value[0].label).toBe(`one ${real.exporter}`);
  expect(value[0].data.at(-1)[1]).toBe(memory);
});

it.each([`"`, `'`])('gets back a value bound between %s quotes as it was', async (mark) => {
  const text = 'a"} or up{b=\'\\\n\r\t`#é';
  expect((await ask(`${mark}\${{ vars.text }}${mark}`, {}, { text })).value).toBe(text);
});

it.each(['"', "'", '`'])('matches just the items of a list between %s quotes', async (mark) => {
  const jobs = async (operator, list) => {
    const query = `up{job${operator}${mark}\${{ vars.list }}${mark}}`;
    return (await ask(query, { label: 'job ${{ labels.job }}' }, { list })).value.map(
      ({ label }) => label,
    );
  };
  expect(await jobs('=~', ['one', 't.o', '"\'`\\(\n'])).toEqual(['job one']);
  expect(await jobs('=~', [])).toEqual([]);
  expect(await jobs('!~', [])).toHaveLength(2);
});

it('takes intervals as durations and as numbers', async () => {
  const query =
    'max_over_time(vector(${{ rate_interval }} + ${{ range }})[${{ range }}:${{ step }}] offset ${{ step }})';
  const { value } = await ask(query, { range: '24h', points: 1000, instant: true });
  expect(value).toEqual([{ labels: {}, value: 75 + 86_400 }]);
});

it('lists values, names and series', async () => {
  const list = async (query, options) => (await ask(query, options)).value;
  expect(await list(undefined, { 'label-values': 'job' })).toEqual(['one', 'two']);
  expect(await list('up{job="two"}', { 'label-values': 'job', range: '1h' })).toEqual(['two']);
  expect(await list('up', { 'label-names': true })).toEqual(['__name__', 'instance', 'job']);
  expect(await list('up{job="one"}', { series: true, method: 'POST' })).toEqual([
    `up{instance="${real.exporter}", job="one"}`,
  ]);
});

it("shows the server's error", async () => {
  const { code, stderr } = await ask('rate(up)');
  expect(code).toBe(1);
  expect(stderr).toMatch(/HTTP 400 Bad Request: .*parse error: expected type range vector/);
});

it('says so when it is pointed at an exporter', async () => {
  const { stderr } = await ask('up', { prometheus: `http://${real.exporter}` });
  expect(stderr).toContain("the reply is not a Prometheus server's: Node Exporter");
});

it.each(['auto', 'prometheus'])('reads the exporter itself with parse: %s', async (parse) => {
  const { value } = await readSource({ http: `http://${real.exporter}/metrics`, parse });
  expect(value).toContainEqual({ name: 'node_memory_MemTotal_bytes', labels: {}, value: memory });
  expect(value).toContainEqual({
    name: 'node_cpu_seconds_total',
    labels: { cpu: '0', mode: 'idle' },
    value: expect.any(Number),
  });
});

it('draws each widget straight from a query', async () => {
  const panel = (type, query, more = {}) => ({
    type,
    source: { prometheus: real.url, query, ...more },
  });
  const children = [
    panel('stat', 'count(up) * 111'),
    panel('gauge', 'count(up) * 21'),
    panel('bars', 'up * 7'),
    panel('table', 'up'),
    panel('chart', 'up * 3'),
    panel('chart', 'up * 5', { range: '1m' }),
  ];
  const here = folder({ 'd.yaml': { layout: { type: 'column', children } } });
  const { code, stdout } = await here.tui('snapshot', 'd.yaml', '--size', '80x60');
  expect(code).toBe(0);
  for (const pattern of [
    /222/,
    /42%/,
    /two .*█.* 7/,
    /instance +job +value/,
    /● one 3 +● two 3|● two 3 +● one 3/,
    /● one 5 +● two 5/,
  ])
    expect(stdout).toMatch(pattern);
});

it('answers every query of the prometheus layout', async () => {
  const vars = ['--var', `url=${real.url}`, '--var', 'range=1m'];
  const { code, stdout } = await folder().tui(
    'snapshot',
    'prometheus',
    ...vars,
    '--size',
    '200x50',
  );
  expect(code).toBe(0);
  expect(stdout).toMatch(new RegExp(`● up +${real.exporter} +\\d+% +\\d+%`));
  expect(stdout).toMatch(/● used [\d.]+ .iB/);
});
