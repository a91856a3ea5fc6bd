/** Units, types and missing fields, from a dashboard's text to its screen. */
import { expect, test } from 'vitest';
import { mount } from '../../test/support/mount.ts';

const csv = (text: string, more = {}) => ({ command: `printf '${text}'`, parse: 'csv', ...more });

async function show(layout, sources = {}, height = 8) {
  return (await mount({ sources, layout }, 72, height)).text();
}

test.each([
  ["'1.2s' > '900ms'", 'true'],
  ["'250m' > 100", 'true'],
  ["'1.10.0' > '1.9.0'", 'true'],
  ["'09:30' < '09:15:20'", 'false'],
  ["'2024-01-05T10:00:00+02:00' < '2024-01-05T09:00:00Z'", 'true'],
  ["'1.2s' + '900ms'", '2.1'],
  ["'1s' / '250ms'", '4'],
  ["'12ms' * 1", '12'],
  ["['900ms', '1.2s'] | sum", '2100'],
  ["'5 min' | duration", '5m'],
  ["['12ms', '5%'] | max", 'the units "ms" and "%" cannot be converted'],
  [
    "1719320700 | date('dddd, MMMM Do, h:mm a Z', 'Asia/Tokyo')",
    'Tuesday, June 25th, 10:05 pm +09:00',
  ],
  ["1719320700 | date('M/D at HHh GMT', 'UTC')", '6/25 at 13h GMT'],
])('%s is %s', async (expression, expected) => {
  const text = await show({ type: 'text', data: `=\${{ ${expression} }}=` });
  expect(text).toContain(expected.includes('units') ? expected : `=${expected}=`);
});

test('a cell taken from a table keeps the decimal mark and unit of its column', async () => {
  const s = csv('price;qty;took\\n1,5;1.200;900ms\\n2,5;1.300;1,2s\\n');
  const parts = [
    's[0].qty',
    's[0].qty * 1',
    '(s | last).qty | round',
    "(s | pluck('qty') | first) + 1",
    "s[0].qty == '1.200'",
    "s | last(1) | sum('took')",
  ];
  const data = parts.map((part) => `\${{ ${part} }}`).join(' ');
  expect(await show({ type: 'text', data }, { s })).toBe('1.200 1200 1300 1201 true 1200');
  const gauge = { type: 'gauge', data: '${{ s[0].qty }}', max: 2400 };
  expect(await show(gauge, { s })).toContain('50%');
});

test('a column that `types` converted keeps its unit', async () => {
  const s = csv('step,took\\na,900ms\\nb,1.2s\\n', { types: { took: 'number' } });
  expect(await show({ type: 'bars', source: 's', unit: 's' }, { s })).toMatch(/0\.9 s\n.*1\.2 s/s);
});

test('bars are as long as their amounts, and each keeps its own unit', async () => {
  const rows = (await show({ type: 'bars', data: { build: '1.2s', lint: '600ms' } }, {}, 2)).split(
    '\n',
  );
  expect(rows.map((row) => row.slice(-6).trim())).toEqual(['1.2 s', '600 ms']);
  const [long, short] = rows.map((row) => row.match(/█/g).length);
  expect(short / long).toBeCloseTo(0.5, 1);
});

test.each([
  [{ type: 'chart' }, '1,200 ms'],
  [{ type: 'sparkline', unit: 's' }, '1.2 s'],
  [{ type: 'stat', change: true }, '▲ 300 ms'],
  [{ type: 'gauge', max: 2400 }, '50%'],
])('successive samples of %j have one unit', async (widget, expected) => {
  const layout = { ...widget, data: '${{ vars.took }}' };
  const { text, setVar } = await mount({ vars: { took: '900ms' }, layout }, 60, 8);
  text();
  setVar('took', '1.2s');
  await expect.poll(text).toContain(expected);
});

test('a history refuses a sample in a unit that does not convert', async () => {
  const layout = { type: 'chart', data: '${{ vars.took }}' };
  const { text, setVar } = await mount({ vars: { took: '900ms' }, layout }, 72, 8);
  setVar('took', '5%');
  await expect.poll(text).toContain('the units "ms" and "%" cannot be converted');
});

test.each([undefined, 'ms', 's'])('thresholds take units, beside the unit %s', async (unit) => {
  const columns = [{ key: 'value', unit, thresholds: { '500ms': 'warning', '2s': 'error' } }];
  const layout = { type: 'table', data: ['15ms', '1.2s', '1m'], columns };
  const { rows } = await mount({ theme: 'mono', layout }, 30, 4);
  expect(
    rows()
      .slice(1)
      .map((row) => /!*(?=\s*$)/.exec(row)[0]),
  ).toEqual(['', '!', '!!']);
});

test('`format` writes any column, which sorts by the value beneath', async () => {
  const data = [
    { day: '01/02/2024', name: 'b', ms: 'down' },
    { day: '31/01/2024', name: 'a', ms: 'down' },
  ];
  const columns = [
    { key: 'day', format: "${{ value | date('MMM D') }}" },
    { key: 'name', format: '${{ value | upper }}' },
    { key: 'ms', format: '${{ value | fixed(1) }} ms' },
  ];
  const text = await show({ type: 'table', data, columns, sort: 'day' });
  expect(text).toMatch(/Jan 31 +A +down\s+Feb 1 +B +down/);
});

test("a column's decimals come back down", async () => {
  const layout = {
    type: 'table',
    data: [{ up: '${{ vars.up }}' }],
    columns: [{ key: 'up', unit: '%' }],
  };
  const { text, setVar } = await mount({ vars: { up: 82.8125 }, layout });
  expect(text()).toContain('82.8125%');
  setVar('up', 80);
  await expect.poll(text).toContain('80%');
});

test('rows that repeat their x for each run are a line each', async () => {
  const data = ['adam', 'sgd'].flatMap((run) => [1, 2].map((step) => ({ run, step, loss: step })));
  expect(await show({ type: 'chart', data, x: 'step', y: 'loss' })).toMatch(/● adam +● sgd/);
});

const rows = { data: [{ name: 'a', loss: 1, day: '01/02/2024' }] };

test.each([
  { type: 'table', columns: ['nmae', 'loss'] },
  { type: 'table', columns: ['loss', { title: 'x', value: '${{ row.nmae | upper }}' }] },
  { type: 'table', sort: '-nmae' },
  { type: 'table', 'row-key': 'nmae' },
  { type: 'list', label: '${{ item.nmae }}' },
  { type: 'radio', 'row-key': 'nmae' },
  { type: 'tree', kind: 'items', 'row-key': 'nmae' },
  { type: 'bars', x: 'nmae' },
  { type: 'chart', series: [{ y: 'nmae' }] },
  { type: 'chart', data: '${{ rows[0].nmae }}' },
  { type: 'stat', data: '${{ rows[0].nmae }}' },
])('%j names the nearest field', async (widget) => {
  const layout = { title: 't', data: '${{ rows }}', ...widget };
  expect(await show(layout, { rows })).toContain('field "nmae": did you mean "name"?');
});

test('a field with a fallback is no mistake', async () => {
  const layout = {
    type: 'list',
    title: 't',
    source: 'rows',
    label: '${{ item.nick ?? item.name }}',
  };
  expect(await show(layout, { rows })).not.toContain('nick');
});

test('a table says when it cannot tell the day from the month', async () => {
  const layout = { type: 'table', title: 't', source: 'rows', sort: 'day' };
  expect(await show(layout, { rows })).toContain('"day" is sorted month first');
});
