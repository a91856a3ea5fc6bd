import { expect, test } from 'vitest';
import { holdInput } from '../../../test/support/inputs.ts';
import { mount } from '../../../test/support/mount.ts';
import { slider } from './slider.ts';

const show = (options = {}) => holdInput('slider', slider, options, 21, 1);

test.each([
  [{}, ['left'], 0],
  [{ min: 5 }, [], 5],
  [{ value: 500 }, [], 100],
  [{ max: 1, step: 0.1 }, ['right', 'right', 'right'], 0.3],
  [{ min: -0.3, max: 1, step: 0.1 }, ['right', 'right', 'right'], 0],
  [{ step: 10, value: 14 }, ['left'], 10],
  [{ step: 10, value: 14 }, ['right'], 20],
  [{ step: 30 }, ['end', 'left'], 90],
  [{ step: 30, value: 90 }, ['right'], 100],
  [{}, ['page-up', 'up'], 11],
  [{ min: 10, max: 0 }, ['right'], 9],
  [{ max: 2, step: 0 }, ['right'], 0.02],
])('%j after %j is %d', (options, keys, value) => {
  const held = show(options);
  held.press(...keys);
  expect(held.value()).toBe(value);
});

test('follows a drag that starts on its track, past its ends too, and the wheel', () => {
  const held = show({ label: 'A', unit: '%' });
  held.mouse('press', 8, 0);
  expect([held.rows(), held.marked()]).toEqual([['A  ━━━━━●─────   50%'], ' 50% ']);
  held.mouse('drag', 90, 4);
  held.mouse('release', 90, 4);
  held.click(0, 0);
  held.send({ type: 'wheel', direction: 'down', x: 0, y: 0 });
  expect(held.value()).toBe(99);
});

test('ends the tracks of a form in one column', async () => {
  const children = [
    { type: 'slider', label: 'Pods', max: 9 },
    { type: 'slider', label: 'Memory', max: '8G', step: '256M', unit: 'bytes' },
  ];
  const { rows } = await mount({ layout: { type: 'form', children } }, 50, 2);
  expect(rows().map((row) => row.lastIndexOf('─'))).toEqual([38, 38]);
});
