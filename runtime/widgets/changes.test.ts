import { expect, test } from 'vitest';
import { fed } from '../../test/support/fed.ts';
import { mount } from '../../test/support/mount.ts';

const series = [
  { label: 'web', source: 'a' },
  { label: 'db', source: 'b' },
];

test('a legend with details has the change, and the least and greatest in view', async () => {
  const layout = { type: 'chart', legend: 'details', window: '2500ms', series };
  const shown = await fed(layout, { a: 900, b: 1 }, 34, 9);
  for (const a of [5, 20, 12]) await shown.feed({ a, b: 3 });
  expect(shown.rows().slice(0, 2)).toEqual([
    '     ● web  12  ▼ 8  min 5  max 20',
    '     ● db    3  ±0   min 3  max 3',
  ]);
  for (const size of [
    { width: 20, height: 9 },
    { width: 34, height: 5 },
  ]) {
    shown.instance.resize(size);
    expect(shown.rows()[0].trim()).toBe('● web 12   ● db 3');
  }
});

test('bars of single numbers each change with their own source', async () => {
  const shown = await fed({ type: 'bars', change: true, series }, { a: 4, b: 10 }, 21, 2);
  expect(shown.text()).not.toMatch(/[▲▼±]/);
  await shown.feed({ a: 5 });
  await shown.feed({ b: 10 });
  expect(shown.rows()).toEqual(['web █████·····  5 ▲ 1', 'db  ██████████ 10 ±0']);
});

test.each([
  ['maps', (map) => map],
  ['rows', (map) => Object.entries(map).map(([name, count]) => ({ name, count }))],
])('bars of %s are matched by label', async (_, shape) => {
  const layout = { type: 'bars', change: true, source: 'a' };
  const shown = await fed(layout, { a: shape({ x: 9, y: 3 }) }, 16, 3);
  const a = shape({ z: 1, y: 8, x: 4 });
  await shown.feed({ a });
  expect(shown.rows()).toEqual(['z █······· 1', 'y ████████ 8 ▲ 5', 'x ████···· 4 ▼ 5']);
  await shown.feed({ a });
  expect(shown.rows()[1]).toBe('y ████████ 8 ±0');
});

test('upright bars have the change over the value, and a bad sample leaves none', async () => {
  const layout = { type: 'bars', change: true, direction: 'vertical', source: 'a' };
  const shown = await fed(layout, { a: { x: 'oops' } }, 7, 5);
  await shown.feed({ a: { x: 1, y: 3 } });
  expect(shown.rows().slice(0, 2)).toEqual(['', '     3']);
  await shown.feed({ a: { x: 2, y: 2 } });
  expect(shown.rows()).toEqual(['▲ 1 ▼ 1', ' 2   2', '███ ███', '███ ███', ' x   y']);
});

test('a gauge whose max is its min reads 0%', async () => {
  const shown = await mount({ layout: { type: 'gauge', data: 7, min: 5, max: 5 } }, 30, 1);
  expect(shown.text()).toMatch(/^[^█]* 0%$/);
});

test.each([
  [{ type: 'chart', legend: 'details', series }, /● web +4 +min 4 +max 4\n +● db +–\n/],
  [{ type: 'bars', change: true, series }, /^web █+ 4\s+db +·+ –$/],
  [{ type: 'sparkline', source: 'b', max: '${{ a }}' }, /^\s*No data$/],
  [{ type: 'gauge', source: 'b', max: '${{ a }}' }, /^\s*No data$/],
  [{ type: 'gauge', source: 'a', min: '${{ b }}', max: '${{ b }}' }, / 4%/],
  [{ type: 'banner', source: 'b', color: '${{ a }}' }, /^\s*No data$/],
])('%j is calm while a source has no value', async (layout, look) => {
  const sources = { a: { data: 4 }, b: { command: 'echo 1', every: 'manual' } };
  expect((await mount({ sources, layout }, 36, 9)).text()).toMatch(look);
});
