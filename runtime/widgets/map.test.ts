import { expect, test } from 'vitest';
import { dark, thresholds } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { map } from './map.ts';

const held = (options, width = 36, height = 9) => mountWidget('map', map, options, width, height);

const bounds = [-180, -90, 180, 90];

test.each([
  [[{ lat: 5, lon: 5, label: 'Here', value: 95 }]],
  [{ latitude: '5', lng: '5', name: 'Here', value: 95 }],
  ['name  lat  lon  value\nHere  5    5    95\nLost  -    -    1\n'],
])('marks %j', (data) => {
  const world = held({ data, bounds, thresholds });
  expect(world.rows()[4].indexOf('● Here 95')).toBe(18);
  expect(world.draw().cell(18, 4).fg).toBe(dark.colors.error);
});

test('the coast lies under a marker that is on it', () => {
  const around = { bounds: [110, -45, 160, -10] };
  const land = held(around, 30, 12).rows();
  const marked = held({ ...around, data: { lat: -33.9, lon: 151.2 } }, 30, 12).rows();
  const y = marked.findIndex((row) => row.includes('●'));
  expect(land[y][marked[y].indexOf('●')]).toMatch(/[⠁-⣿]/);
  expect(land[5].slice(10, 20).trim()).toBe('');
});

test('a label never hides a marker', () => {
  const data = [
    { lat: 5, lon: 5, label: 'West' },
    { lat: 5, lon: 25, label: 'East' },
  ];
  expect(held({ data, bounds }).rows()[4]).toMatch(/West ●.● East/);
});

test('says what is wrong with its rows or bounds', () => {
  expect(() => held({ data: [{ x: 1 }] }).draw()).toThrow('a place needs "lat" and "lon"');
  expect(() => held({ bounds: [10, 0, 0, 10] }).draw()).toThrow('[west, south, east, north]');
});
