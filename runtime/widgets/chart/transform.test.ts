import { expect, test } from 'vitest';
import { dark, NOON, sampled } from '../../../test/support/plots.ts';
import { builtInTheme, mountWidget } from '../../../test/support/widget.ts';
import { createTable } from '../../formats/table.ts';
import { chart } from '../chart.ts';
import { readSeries, readSingle } from '../parts/data/series.ts';
import { smoothValues } from '../parts/plot/smooth.ts';

function drawn(options, width = 60, height = 14) {
  const held = mountWidget('chart', chart, options, width, height);
  held.draw();
  return held;
}
const longForm = (groups) =>
  sampled(
    Object.entries(groups).flatMap(([run, values]) =>
      values.flatMap((loss, step) => (loss === undefined ? [] : { step, run, loss })),
    ),
  );
const grouped = (groups, options = {}, ...size) =>
  drawn({ data: longForm(groups), 'group-by': 'run', ...options }, ...size);
const traces = (held) => held.context.state.layout.plotted.traces;
const edges = (held) => traces(held).map(({ points }) => [...points.ys]);
const yLabels = (held) =>
  held.context.state.layout.axes.y.ticks.map(({ label }) => label.map(({ text }) => text).join(''));

test('groups are in natural order, whatever the type of their field', () => {
  const rows = [10, 9, null].map((run) => ({ step: 1, run, loss: 2 }));
  const held = drawn({ data: sampled(rows), 'group-by': 'run' });
  expect(traces(held).map(({ label }) => label)).toEqual(['(none)', '9', '10']);
});

test('a group keeps its colour as others come and go', () => {
  const held = grouped({ b: [1], c: [1] });
  const colorsWith = (groups) => {
    held.update({ data: longForm(groups) });
    held.draw();
    return traces(held).map(({ color }) => color);
  };
  const [b, c, a] = [0, 1, 2].map(dark.series);
  expect(colorsWith({ c: [1] })).toEqual([c]);
  expect(colorsWith({ a: [1], c: [1] })).toEqual([a, c]);
  expect(colorsWith({ a: [1], b: [1], c: [1] })).toEqual([a, b, c]);
});

test('many groups get different colours and a legend that counts the rest, up to a limit', () => {
  const many = (length) => Object.fromEntries(Array.from({ length }, (_, at) => [`r${at}`, [1]]));
  const held = grouped(many(18), {}, 40, 8);
  expect(new Set(traces(held).map(({ color }) => color)).size).toBe(18);
  expect(held.rows()[0]).toMatch(/● r0 .* \+\d+$/);
  expect(() => grouped(many(201))).toThrow('"run" has over 200 values');
});

test('a misspelt group-by is named', () => {
  expect(() => grouped({ a: [1] }, { 'group-by': 'rnu' })).toThrow('no row has the field "rnu"');
});

test('the legend drops a file name that all groups share, and `selected` keeps it', () => {
  const held = grouped({ 'a/m.csv': [1], 'b/m.csv': [2] });
  expect(held.rows()[0].trim()).toBe('● a   ● b');
  held.press('end');
  expect(chart.outputs(held.context).selected.values).toEqual({ 'a/m.csv': 1, 'b/m.csv': 2 });
});

test('a stack passes over gaps and missing rows, and puts negative values below zero', () => {
  const groups = { a: [1, null, 1, 3], b: [2, 2, undefined, -1], c: [1, 2, 3, -4] };
  const gap = Number.NaN;
  expect(edges(grouped(groups, { stack: true }))).toEqual([
    [1, gap, 1, 3],
    [3, 2, gap, -1],
    [4, 4, 4, -5],
  ]);
  expect(edges(grouped(groups, { stack: 'percent' }))[2]).toEqual([100, 100, 100, -62.5]);
});

test('series that are sampled at different x are interpolated in a stack', () => {
  const groups = { a: [2, undefined, 4, undefined, 6], b: [undefined, 1, undefined, 1] };
  expect(edges(grouped(groups, { stack: true }))[1].slice(1, 4)).toEqual([4, 5, 6]);
});

test('the cursor gives own values in a stack', () => {
  const held = grouped({ a: [10, 11], b: [20, 22] }, { stack: 'percent', kind: 'area' });
  held.press('end');
  expect(held.rows().join('\n')).toMatch(/● b 22/);
  expect(chart.outputs(held.context).selected.values).toEqual({ a: 11, b: 22 });
  expect(chart.describe(held.context).value).toBe('2 series, stacked to 100%');
});

test.each(['area', 'bar'])('stacked %ss leave no cell blank between them', (kind) => {
  const wave = (phase) => Array.from({ length: 30 }, (_, at) => 2 + Math.sin(at + phase));
  const options = { stack: 'percent', kind, legend: false };
  const held = grouped({ a: wave(0), b: wave(2), c: wave(3) }, options, 50, 12);
  for (const row of held.rows().slice(0, 10)) expect(row.slice(5)).toMatch(/^[▁-█]{45}$/);
});

test.each([
  [[0.011, 9], 30, {}, ['0.01', '0.02', '0.05', '0.1', '0.2', '0.5', '1', '2', '5', '10']],
  [[0.011, 9], 12, {}, ['0.01', '0.1', '1', '10']],
  [[1, 1e8], 12, {}, ['1', '100', '10k', '1M', '100M']],
  [[100, 10_000], 12, { unit: 'bytes' }, ['100 B', '1 KiB', '10 KiB']],
  [[31, 39], 12, {}, ['30', '35', '40']],
])('a log axis of %j in %i rows has round ticks', (values, height, options, labels) => {
  const held = drawn({ data: sampled(values), scale: 'log', ...options }, 40, height);
  expect(yLabels(held)).toEqual(labels);
  expect(chart.warning(held.context)).toBeUndefined();
});

test('on a log scale, zero or less is a gap with a warning', () => {
  const held = drawn({ data: sampled([1, 0, -2, 10]), scale: 'log' });
  expect(edges(held)[0].map(Number.isNaN)).toEqual([false, true, true, false]);
  expect(chart.warning(held.context)).toBe('values of zero or less are gaps on a log scale');
});

test('every mix of options draws any values at any size', () => {
  const lists = [[0, 0], [5], [-1, null], [1e-300, 1e308, 1e308]];
  for (const kind of ['line', 'area', 'bar', 'scatter'])
    for (const stack of [false, true, 'percent'])
      for (const values of lists)
        for (const height of [1, 2, 12]) {
          const options = { kind, stack, scale: 'log', smooth: 0.5 };
          const held = grouped({ a: values, b: values }, options, height * 3, height);
          held.press('end');
          expect(held.rows().join()).not.toMatch(/NaN|Infinity/);
        }
});

test('smoothing is debiased, and carries on after a gap', () => {
  const [first, gap, second, third] = smoothValues(Float64Array.of(10, Number.NaN, 20, 5), 0.9);
  expect([first, gap]).toEqual([10, Number.NaN]);
  expect(second).toBeCloseTo((0.9 + 2) / (1 - 0.9 ** 2), 10);
  expect(third).toBeCloseTo((2.9 * 0.9 + 0.5) / (1 - 0.9 ** 3), 10);
});

test('the cursor gives the raw value and names the smoothed one', () => {
  const held = drawn({ data: sampled([10, 20]), smooth: 0.9 });
  held.press('end');
  expect(held.rows().join('\n')).toContain('20 smoothed 15.26');
  expect(chart.describe(held.context).selection).toContain('20, smoothed 15.26');
  expect(chart.outputs(held.context).selected.value).toBe(20);
});

test('a bucket that is still filling is left out, unless it is the only one', () => {
  const buckets = (...counts) =>
    createTable(
      counts.map((count, at) => ({ time: (NOON - (counts.length - 1 - at) * 5000) / 1000, count })),
      [{ name: 'time', type: 'time', openFrom: NOON }, { name: 'count' }],
    );
  expect([...readSeries(buckets(8, 9, 1), {})[0].values]).toEqual([8, 9]);
  expect([...readSingle(buckets(1)).values]).toEqual([1]);
});

test('raw lines are drawn only in a theme that can fade them', () => {
  const held = drawn({ data: sampled([10, 20]), smooth: 0.9 });
  expect([...traces(held)[0].raw.ys]).toEqual([10, 20]);
  held.context.theme = builtInTheme('default');
  held.draw();
  expect(traces(held)[0].raw).toBeUndefined();
});
