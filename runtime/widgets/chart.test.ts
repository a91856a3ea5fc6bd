import { expect, test } from 'vitest';
import { dark, NOON, sampled, thresholds } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { chart } from './chart.ts';

const held = (options, width, height) => mountWidget('chart', chart, options, width, height);
const rows = (options, width, height) => held(options, width, height).rows();
const topTick = (shown) => shown.rows()[1].trim().split(' ')[0];

test('a line, with its axes, their labels and a legend', () => {
  const data = sampled([
    [0, 0],
    [10, 20],
    [20, 0],
  ]);
  expect(rows({ data, label: 'road', 'x-label': 'km', 'y-label': 'm' }, 24, 11)).toEqual([
    'm                 ● road',
    '20 ⠁⠁⠁⠁⠁⠁⠁⠁⠁⢠⠊⢆⠁⠁⠁⠁⠁⠁⠁⠁⠁',
    '           ⡔⠁  ⠱⡀',
    '         ⡠⠊     ⠈⢆',
    '10 ⠂⠂⠂⠂⢀⠔⠁⠂⠂⠂⠂⠂⠂⠂⠂⠱⡀⠂⠂⠂⠂',
    '      ⡠⠊           ⠈⢆',
    '    ⢀⠜               ⠱⡀',
    ' 0 ⡠⠃                 ⠈⢆',
    '   ┬─────────┬─────────┬',
    '   0        10        20',
    '           km',
  ]);
});

test.each([
  ['line', [0, 4, null, 4, 0], '⡠⠊  ⠈⢆'],
  ['area', [0, 4, 4], '⣠⣶⣿⣿'],
  ['scatter', [0, 4, 2], '⡀ ⠁⠐'],
  ['bar', [1, 4, null, 2], '▂█ ▄'],
])('in one row, a %s chart is all plot', (kind, values, row) => {
  expect(rows({ data: sampled(values), kind }, row.length, 1)).toEqual([row]);
});

test('bars over labels stand on a zero line', () => {
  expect(rows({ data: sampled({ a: 2, b: -2, c: 1 }), kind: 'bar' }, 15, 5)).toEqual([
    ' 2 ⠁███⠁⠁⠁⠁⠁⠁⠁⠁',
    ' 0 ⣀███⣀⣀⣀⣀⣀███',
    '        ███',
    '-2      ███',
    '     a   b   c',
  ]);
});

test('the first sample already has a minute, an axis and a mark', () => {
  expect(rows({ data: sampled('42%') }, 30, 6)).toEqual([
    '                         ● 42%',
    '50% ⠁⠁⠁⠁⠁⠁⠁⠁⠁⠁⠁⠁⠁⠁⠁⠁⠁⠁⠁⠁⠁⠁⠁⠁⠁⠶',
    '',
    '',
    ' 0%',
    '            11:59:30  12:00:00',
  ]);
});

test('a spike and a dip of one point in a million both show', () => {
  const values = new Array(1e6).fill(50);
  values[333_333] = 100;
  values[666_666] = 0;
  expect(rows({ data: sampled(values) }, 8, 2)).toEqual(['⣀⣀⣸⣀⣀⣀⣀⣀', '     ⡇']);
});

test('data is read once, however often it is drawn', () => {
  let reads = 0;
  const row = {
    get value() {
      reads++;
      return 1;
    },
  };
  const shown = held({ data: sampled([row]) }, 30, 6);
  shown.draw();
  const first = reads;
  shown.update({ kind: 'area' });
  shown.draw();
  expect([first > 0, reads]).toEqual([true, first]);
});

test('a live axis grows at once, and shrinks only after a while', () => {
  const data = sampled(10);
  const shown = held({ data, window: 20_000 }, 40, 12);
  const tops = Array.from({ length: 30 }, (_, index) => {
    data.history.push(NOON + (index + 1) * 1000, index === 1 ? 100 : index % 2 ? 10 : 1);
    return topTick(shown);
  });
  // The spike leaves the window with the 24th sample.
  expect(tops).toEqual(['10', ...new Array(27).fill('100'), '10', '10']);
});

test('`window` shows only the latest of a list over time', () => {
  const data = sampled([900, 1, 2, 8].map((value, index) => [NOON + index * 60_000, value]));
  expect(topTick(held({ data }, 40, 12))).toBe('1,000');
  expect(topTick(held({ data, window: 90_000 }, 40, 12))).toBe('8');
});

test('the legend gives the latest values, and counts what it has no room for', () => {
  const series = [
    { label: 'cpu', data: sampled(1, 2) },
    { label: 'gpu', data: sampled(3, null) },
    { label: 'npu' },
  ];
  expect(rows({ series, unit: '%' }, 28, 6)[0]).toBe('● cpu 2%   ● gpu –   ● npu –');
  expect(rows({ series }, 12, 6)[0]).toBe('    ● cpu +2');
  expect(rows({ series, legend: false }, 28, 6).join()).not.toContain('cpu');
});

test("series can each take a field of the chart's rows, with a kind and a colour", () => {
  const data = sampled([{ a: 4, b: 1 }]);
  const series = [{ y: 'a', kind: 'bar', color: dark.colors.info }, { y: 'b' }];
  const buffer = held({ data, series }, 20, 6).draw();
  expect(buffer.rows()[0]).toBe('       ● a 4   ● b 1');
  expect(buffer.cell(10, 1)).toMatchObject({ glyph: '█', fg: dark.colors.info });
});

test('thresholds colour a lone series by height', () => {
  const buffer = held({ data: sampled([0, 200]), thresholds }, 4, 2).draw();
  expect([buffer.cell(0, 1).fg, buffer.cell(3, 0).fg]).toEqual([
    dark.colors.primary,
    dark.colors.error,
  ]);
});

test.each([
  ['half-block', ['  ▄▀', '▄▀']],
  ['block', ['  ██', '██']],
  ['bar', ['  ▄▄', '▄▄']],
  ['dot', ['  ••', '••']],
])('draws points with the marker %s', (marker, rows) => {
  const options = { data: sampled([0, 1, 2, 3]), kind: 'scatter', min: 0, max: 3, marker };
  expect(mountWidget('chart', chart, options, 4, 2).rows()).toEqual(rows);
});
