import { expect, test } from 'vitest';
import { mount } from '../../../test/support/mount.ts';

const bounds = { x: 0, y: 0, width: 30, height: 8 };
const list = (id, when = true) => ({ type: 'list', id, when, data: ['a', 'b'] });

test('moves focus in the update step, and never in drawing', async () => {
  const layout = { type: 'row', children: [list('first', '${{ vars.both }}'), list('second')] };
  const { instance, setVar } = await mount({ vars: { both: true }, layout }, 30, 8);
  const { view } = instance;
  const focusAfter = (step) => {
    step();
    return view.navigation.focused?.plan.id;
  };
  expect(focusAfter(() => view.draw())).toBeUndefined();
  expect(focusAfter(() => view.update(bounds))).toBe('first');
  setVar('both', false);
  expect(focusAfter(() => view.draw())).toBe('first');
  expect(focusAfter(() => view.update(bounds))).toBe('second');
});

test('lays the page out again only when a condition changes its answer', async () => {
  const layout = {
    type: 'row',
    children: [list('first', '${{ vars.count > 0 }}'), list('second')],
  };
  const { instance, setVar, text } = await mount({ vars: { count: 1 }, layout }, 30, 8);
  const visibleWith = (count) => {
    setVar('count', count);
    text();
    return instance.view.renderer.visible;
  };
  const before = visibleWith(1);
  expect(visibleWith(2)).toBe(before);
  expect(visibleWith(0)).toHaveLength(before.length - 1);
});

test('updates only the widgets that changed, and shows what an update throws', async () => {
  const texts = ['${{ vars.word }}', 'still'].map((data, at) => ({
    type: 'text',
    id: `t${at}`,
    data,
  }));
  const mounted = await mount({ vars: { word: 'a' }, layout: { type: 'row', children: texts } });
  const updated = [];
  for (const id of ['t0', 't1']) {
    const panel = mounted.instance.view.panelWithId(id);
    const update = ({ options }) => {
      updated.push(id);
      if (options.data === 'bad') throw new Error('no good');
    };
    panel.widget = { draw() {}, update };
  }
  mounted.text();
  mounted.setVar('word', 'bad');
  expect(mounted.text()).toContain('no good');
  mounted.setVar('word', 'b');
  expect(mounted.text()).toBe('');
  expect(updated).toEqual(['t0', 't1', 't0', 't0']);
});
