import { expect, test } from 'vitest';
import { mount } from '../../../test/support/mount.ts';
import { NOON, sampled } from '../../../test/support/plots.ts';
import { mountWidget } from '../../../test/support/widget.ts';
import { History } from '../../formats/history.ts';
import { chart } from '../chart.ts';

function held(options, width = 50, height = 10) {
  const shown = mountWidget('chart', chart, options, width, height);
  shown.context.now = NOON;
  const selected = (...keys) => {
    shown.press(...keys);
    return chart.outputs(shown.context).selected;
  };
  return { ...shown, selected, text: () => shown.rows().join('\n') };
}
const counting = (length) => sampled(...Array.from({ length }, (_, index) => index));

test('keys move the cursor from point to point, and Esc clears it', () => {
  const shown = held({ data: counting(30) });
  const keys = ['left', 'right', 'left', 'shift+left', 'home', 'left', 'shift+right', 'end'];
  expect(keys.map((key) => shown.selected(key).value)).toEqual([29, 29, 28, 18, 0, 0, 10, 29]);
  expect(shown.selected()).toBe(shown.selected());
  expect(shown.selected('escape')).toBe(null);
  expect(shown.send({ type: 'key', key: 'escape' })).toBe(false);
  expect(shown.send({ type: 'wheel', direction: 'down', x: 9, y: 3 })).toBe(false);
});

test.each([10, 1])('in %i rows it shows the time and unrounded values', (height) => {
  const shown = held({ data: sampled(1234567.891, 2), unit: 'bytes' }, 50, height);
  shown.press('home');
  expect(shown.text()).toMatch(/12:00:00.*● 1234567\.891 B/s);
});

test('sources sampled a moment apart are one stop, and a slow one holds its value', () => {
  const track = (label, ...points) => {
    const history = new History();
    for (const [time, value] of points) history.push(NOON + time, value);
    return { label, data: { value: 0, history } };
  };
  const series = [
    track('a', [0, 1], [1000, 2], [2000, 3]),
    track('b', [30, 4], [1020, null], [2040, 6]),
    track('c', [10, 7]),
  ];
  const shown = held({ series });
  expect(['end', 'left', 'left'].map((key) => shown.selected(key).values)).toEqual([
    { a: 3, b: 6, c: 7 },
    { a: 2, b: null, c: 7 },
    { a: 1, b: 4, c: 7 },
  ]);
});

test('it stays on its point, and holds the window back rather than leave it', () => {
  const shown = held({ data: counting(5), window: 10_000 });
  const point = shown.selected('left', 'left');
  expect(point).toEqual({ x: NOON / 1000 + 3, value: 3, values: { 0: 3 } });
  shown.update({ data: counting(100) });
  expect(shown.selected()).toBe(point);
  expect(shown.rows().at(-1)).toContain('12:00:05');
  shown.press('escape');
  expect(shown.rows().at(-1)).toContain('12:01:35');
});

test('it follows a label, and reaches points that share an x', () => {
  const shown = held({ data: sampled({ a: 1, b: 2 }) });
  shown.press('end');
  shown.update({ data: sampled({ b: 5, c: 6, a: 1 }) });
  expect(shown.selected()).toMatchObject({ x: 'b', value: 5 });
  const dots = held({
    kind: 'scatter',
    data: sampled([
      [1, 7],
      [1, 8],
      [2, 9],
    ]),
  });
  const keys = ['home', 'right', 'right', 'left'];
  expect(keys.map((key) => dots.selected(key).value)).toEqual([7, 8, 9, 8]);
});

test('a click or a drag places it on the nearest point', () => {
  const shown = held({ data: sampled([4, 5, 6]) });
  const after = (action, x) => {
    shown.draw();
    shown.send({ type: 'mouse', action, button: 'left', x, y: 4 });
    return shown.selected().value;
  };
  expect([after('press', 24), after('drag', 99), after('move', 0), after('drag', -5)]).toEqual([
    5, 6, 6, 4,
  ]);
});

test('focus starts on a list below a chart, and Tab reaches the chart', async () => {
  const children = [
    { type: 'chart', data: [1, 2] },
    { type: 'list', data: ['a'] },
  ];
  const { instance, rows } = await mount({ layout: { type: 'column', children } });
  rows();
  expect(instance.view.navigation.focused.plan.type).toBe('list');
  instance.view.navigation.moveFocus(1);
  expect(instance.view.navigation.focused.plan.type).toBe('chart');
});
