import { expect, test } from 'vitest';
import { mountWidget } from '../../test/support/widget.ts';
import { tree } from './tree.ts';

const fruit = { label: 'fruit', children: ['apple', { label: 'citrus', children: ['lime'] }] };
const veg = { label: 'veg', children: ['kale'] };

function show(options, width = 24, height = 8) {
  const held = mountWidget('tree', tree, options, width, height);
  const lines = () => held.rows().filter(Boolean);
  return { ...held, lines, selected: () => tree.outputs(held.context).selected };
}

test('opens, closes and walks with the arrows', () => {
  const { lines, press, selected } = show({ data: [fruit, veg], depth: 0 });
  expect(lines()).toEqual(['›▸ fruit', ' ▸ veg']);
  press('right', 'right', 'down', 'space');
  expect(lines()).toEqual([' ▾ fruit', ' │   apple', '›│ ▾ citrus', ' │ │   lime', ' ▸ veg']);
  press('left', 'left');
  expect(selected()).toBe(fruit);
  press('enter');
  expect(lines()).toEqual(['›▸ fruit', ' ▸ veg']);
});

test('leaves Enter to on-select, and folds on a click on the arrow alone', () => {
  const { send, lines } = show({ data: veg, 'on-select': {} });
  expect(send({ type: 'key', key: 'enter' })).toBe(false);
  const click = (x, y) => send({ type: 'mouse', action: 'press', button: 'left', x, y });
  click(4, 0);
  click(1, 6);
  expect(lines()).toEqual(['›▾ veg', ' │   kale']);
  click(1, 0);
  expect(lines()).toEqual(['›▸ veg']);
});

test('keeps what is open and selected when the data changes', () => {
  const { lines, press, update } = show({ data: [fruit, veg], depth: 0 });
  press('down', 'right', 'down');
  update({ data: structuredClone([veg, 'nuts', fruit]) });
  expect(lines()).toEqual([' ▾ veg', '›│   kale', '   nuts', ' ▸ fruit']);
});

test('searches closed branches, and keeps what it found in view', () => {
  const { lines, press, selected } = show({ data: [veg, fruit], depth: 0 });
  press('/', 'l', 'i');
  expect(lines().slice(0, -1)).toEqual([' ▾ fruit', ' │ ▾ citrus', '›│ │   lime']);
  press('escape');
  expect(lines()).toEqual([' ▸ veg', ' ▾ fruit', ' │   apple', ' │ ▾ citrus', '›│ │   lime']);
  expect(selected()).toBe('lime');
});

test('shows JSON, and says where the selection is', () => {
  const data = { a: 'x\n\x1b[31m', 'b c': [{ d: null }], e: {}, f: [] };
  const { lines, press, selected } = show({ data, depth: 1 });
  expect(lines()).toEqual([
    '›  a: "x\\n"',
    ' ▾ b c [1]',
    ' │ ▸ 0 {d: null}',
    '   e: {}',
    '   f: []',
  ]);
  press('down', 'down');
  const before = selected();
  press('right');
  expect(selected()).toBe(before);
  press('right');
  expect(selected()).toEqual({ key: 'd', value: null, path: '["b c"][0].d' });
});

test('reads labelled data as JSON when told to, and has an empty look', () => {
  expect(show({ data: { label: 1 }, kind: 'json' }).lines()).toEqual(['›  label: 1']);
  expect(show({ data: [] }).lines()[0].trim()).toBe('No data');
});

test('neither reads what is closed nor labels what is out of view', () => {
  let labelled = 0;
  const unread = Object.defineProperty({}, 'label', { get: () => expect.unreachable() });
  const data = Array.from({ length: 10_000 }, (_, id) => ({ id, children: [unread] }));
  const { lines } = show({ data, depth: 0, label: () => `row ${++labelled}` });
  expect(lines()).toHaveLength(8);
  expect(labelled).toBe(8);
});
