import { expect, test } from 'vitest';
import { dark, sampled, thresholds } from '../../../test/support/plots.ts';
import { builtInTheme, mountWidget } from '../../../test/support/widget.ts';
import { chart } from '../chart.ts';

const named = (series) => sampled(Object.entries(series).map(([label, data]) => ({ label, data })));

async function drawn(series, options, width = 60, height = 16) {
  const held = mountWidget(
    'chart',
    chart,
    { data: series && named(series), ...options },
    width,
    height,
  );
  await held.settle();
  return held;
}
const layout = (held) => held.context.state.layout;
const traces = (held) => layout(held).plotted.traces;
const edges = (held) => traces(held).map(({ points }) => [...points.ys]);
const labels = (axis) => axis.ticks.map(({ label }) => label.map(({ text }) => text).join(''));
const click = (held, x, y) => held.send({ type: 'mouse', action: 'press', button: 'left', x, y });
const listed = (held) => held.rows().flatMap((row) => /[●○] (\S+)/.exec(row)?.[1] ?? []);

test('overrides pick by name, pattern and input, and later ones win', async () => {
  const series = [
    { id: 'A', data: named({ ax: [1], bx: [1], c: [1] }), kind: 'area' },
    { id: 'B', data: named({ d: [1], e: [1] }) },
  ];
  const overrides = [
    { match: 'x$', color: 1, kind: 'bar' },
    { name: 'bx', label: 'new' },
    { name: 'new', color: 2 },
    { id: 'B', color: 3 },
    { id: 'B', name: 'e', hidden: true },
    { id: 'A', name: 'd', hidden: true },
  ];
  const held = await drawn(undefined, { series, overrides });
  expect(traces(held).map(({ label, color, kind }) => [label, color, kind])).toEqual([
    ['ax', 1, 'bar'],
    ['new', 2, 'bar'],
    ['c', dark.series(2), 'area'],
    ['d', 3, 'line'],
  ]);
});

test('mirrored series stack downwards and keep their sign, and one stays out', async () => {
  const overrides = [
    { match: 'out', mirror: true },
    { name: 'limit', stack: false },
  ];
  const series = { a: [1, 2], b: [3, 4], out1: [2, 2], out2: [1, 4], limit: [5, 5] };
  const held = await drawn(series, { kind: 'area', stack: true, overrides });
  expect(edges(held)).toEqual([
    [1, 2],
    [4, 6],
    [-2, -2],
    [-3, -6],
    [5, 5],
  ]);
  expect(labels(layout(held).axes.y).join()).not.toContain('-');
  held.press('end');
  expect(chart.outputs(held.context).selected.values).toMatchObject({ out1: 2, out2: 4 });
});

test('an axis keeps its minus signs where an upright series is negative', async () => {
  const held = await drawn({ a: [-4, 4], b: [1, 2] }, { overrides: [{ name: 'b', mirror: true }] });
  expect(labels(layout(held).axes.y)[0]).toBe('-4');
});

test('the right axis has its own range, unit and scale', async () => {
  const held = await drawn(
    { a: [1, 4], b: [10, 1000] },
    {
      unit: 'ms',
      'right-axis': { unit: '%', scale: 'log' },
      overrides: [{ name: 'b', axis: 'right' }],
    },
  );
  expect(held.rows()[0]).toMatch(/a 4 ms +● b 1,000%/);
  expect(held.rows()[1]).toMatch(/^4 ms .* 1(,000|k)%/);
  expect(chart.describe(held.context).lines[1]).toContain('b, right axis, 1,000%');
});

test('a series in another unit is drawn to the scale of its axis', async () => {
  const overrides = [{ match: 'b|c', unit: 's' }];
  const held = await drawn({ a: [500], b: [2], c: ['1500ms'] }, { unit: 'ms', overrides });
  expect(edges(held)).toEqual([[500], [2000], [1500]]);
  expect(held.rows()[0]).toMatch(/b 2 s +● c 1.5 s/);
});

test('gaps are joined up to a limit, but not at the ends', async () => {
  const series = { a: [null, 1, null, 3, null, null, 6] };
  expect(edges(await drawn(series, { 'join-gaps': true }))).toEqual([[NaN, 1, 2, 3, 4, 5, 6]]);
  expect(edges(await drawn(series, { 'join-gaps': 2 }))).toEqual([[NaN, 1, 2, 3, NaN, NaN, 6]]);
});

test('thresholds are lines, colours or both', async () => {
  const rowsWith = async (options) => (await drawn({ a: [0, 100] }, options)).rows().slice(1);
  const plain = await rowsWith({});
  expect(await rowsWith({ thresholds, 'show-thresholds': 'color' })).toEqual(plain);
  expect(await rowsWith({ thresholds, 'show-thresholds': 'lines' })).not.toEqual(plain);
  const valueWith = async (shownAs) => {
    const levels = [{ ...thresholds[0], level: 'warning' }];
    const held = await drawn({ a: [80] }, { thresholds: levels, 'show-thresholds': shownAs });
    return chart.describe(held.context).value;
  };
  expect([await valueWith('lines'), await valueWith('both')]).toEqual(['a, 80', 'a, 80, warning']);
});

const pods = { a: [1, 3], b: [9, 5], c: [null, null], d: [4, 4] };

test('the table sorts by key and by mouse, with a series without figures last', async () => {
  const held = await drawn(pods, { legend: { columns: ['max', 'avg'], sort: '-max' } });
  expect(
    held
      .rows()
      .slice(-5, -3)
      .map((row) => row.trimEnd()),
  ).toEqual(['   name   ▼max   avg', ' ● b         9     7']);
  held.press('S');
  expect(listed(held)).toEqual(['a', 'd', 'b', 'c']);
  click(held, 4, 11);
  expect(listed(held)).toEqual(['a', 'b', 'c', 'd']);
});

test('a series is isolated by key and by mouse, and all return if it goes', async () => {
  const held = await drawn(pods, { legend: 'table' });
  const shown = () =>
    held.draw() &&
    traces(held)
      .map(({ label }) => label)
      .join('');
  held.press('down', 'down', 'space');
  expect(shown()).toBe('b');
  expect(chart.describe(held.context).selection).toBe('b, last 5, avg 7, max 9, min 5, 2 of 4');
  held.press('space');
  expect(shown()).toBe('abcd');
  click(held, 4, 15);
  expect(shown()).toBe('d');
  held.update({ data: named({ a: [1], b: [2] }) });
  expect(shown()).toBe('ab');
});

test('the table lists a hidden series, and scrolls', async () => {
  const many = Object.fromEntries(Array.from({ length: 20 }, (_, at) => [`s${at}`, [at, 1]]));
  const overrides = [
    { name: 's0', legend: false },
    { name: 's1', hidden: true },
  ];
  const held = await drawn(many, { legend: 'table', overrides });
  expect(held.rows()[11]).toContain('○ s1 ');
  held.send({ type: 'wheel', direction: 'down', x: 3, y: 13 });
  expect(listed(held)[0]).toBe('s4');
  held.press('G');
  expect(listed(held).at(-1)).toBe('s19');
});

test('the table gives way to the plain legend, and nothing fails at any size', async () => {
  const overrides = [
    { name: 'a', axis: 'right', kind: 'bar' },
    { name: 'b', mirror: true },
  ];
  const held = await drawn(pods, { legend: { position: 'right' }, overrides }, 30, 6);
  expect(held.rows()[0]).toMatch(/● a .*● b/);
  held.context.theme = builtInTheme('high-contrast');
  for (const width of [0, 1, 17, 41]) {
    for (const height of [0, 1, 3, 9]) {
      held.context.size = { width, height };
      held.press('left', 'down', 'space', 's');
      expect(held.rows()).toHaveLength(height);
    }
  }
});

test('the dots of many series follow a change of options', async () => {
  const many = Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`s${at}`, [at, 1]]));
  const held = await drawn(many, {});
  for (const change of [{ max: 200 }, { kind: 'area' }, { marker: 'dot' }]) {
    held.update(change);
    expect(held.rows()).toEqual(
      (await drawn(many, { ...held.context.options, data: named(many) })).rows(),
    );
  }
});

test('a long name keeps its end', async () => {
  const held = await drawn({ 'checkout-7d9f8-pod-12': [1] }, { legend: { columns: [] } }, 17);
  expect(listed(held)).toEqual(['check…pod-12']);
});
