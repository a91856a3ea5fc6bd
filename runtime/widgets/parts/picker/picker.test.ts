import { expect, test } from 'vitest';
import { mountWidget } from '../../../../test/support/widget.ts';
import { list } from '../../list.ts';
import { table } from '../../table.ts';

const WIDGETS = { list, table };
const saveOf = (type: string, held) =>
  JSON.parse(JSON.stringify(WIDGETS[type].save(held.context.state)));

function restored(type: string, saved, options) {
  const held = mountWidget(type, WIDGETS[type], options, 30, 8);
  WIDGETS[type].restore(saved, held.context.state);
  return { ...held, selected: () => WIDGETS[type].outputs(held.context).selected };
}

test('a table saves its filter, its sort and only what identifies its row', () => {
  const data = ['a', 'web-1', 'web-2', 'web-3'].map((name, cpu) => ({
    name,
    cpu,
    note: 'private',
  }));
  const before = mountWidget('table', table, { data }, 30, 8);
  before.draw();
  expect(table.save(before.context.state)).toBeUndefined();
  before.press('/', 'w', 'enter', 'down', 's', 'S');
  const saved = saveOf('table', before);
  expect(saved).toMatchObject({ row: { name: 'web-2' }, filter: 'w' });
  expect(JSON.stringify(saved)).not.toMatch(/private|cpu/);

  const after = restored('table', saved, { data: [] });
  expect([after.selected(), saveOf('table', after)]).toEqual([null, saved]);
  after.update({ data: [{ name: 'web-9', cpu: 0 }, ...data].map((row) => ({ ...row, cpu: 5 })) });
  expect(after.selected().name).toBe('web-2');
  expect(
    after
      .rows()
      .slice(1, 5)
      .map((row) => row.slice(0, 6)),
  ).toEqual([' web-9', ' web-3', '›web-2', ' web-1']);
});

test('a row that has gone is not looked for again', () => {
  const held = restored('list', { row: 'b' }, { data: ['a', 'c'] });
  expect(held.selected()).toBe('a');
  held.update({ data: ['a', 'b'] });
  expect(held.selected()).toBe('a');
});

test.each([
  [null],
  [[1]],
  [{ row: { x: [] }, filter: 3, sort: { id: {}, over: 1 } }],
  [{ sort: 'x' }],
])('makes nothing of %j', (saved) => {
  expect(restored('table', saved, { data: [{ n: 2 }, { n: 1 }] }).selected()).toEqual({ n: 2 });
});
