import { expect, test } from 'vitest';
import { fed } from '../../../test/support/fed.ts';
import { mount } from '../../../test/support/mount.ts';
import { show } from '../../../test/support/table.ts';
import { createTable } from '../../formats/table.ts';

const SPARKLINE = { key: 'ms', kind: 'sparkline', size: 8 };
const table = { type: 'table', source: 'rows', header: false, columns: ['name', SPARKLINE] };
const rowsOf = (values) => Object.entries(values).map(([name, ms]) => ({ name, ms }));

function historiesOf({ instance }) {
  const panel = instance.view.panels.find(({ plan }) => plan.type === 'table');
  const [column] = panel.histories[0].parts.values();
  return [...column.parts.values()].map((history) =>
    Array.from({ length: history.length }, (_, at) => history.valueAt(at)),
  );
}

test('a sparkline draws a list, and sorts by its last number', () => {
  const data = rowsOf({ a: [0, 3, 6, 3, null, 6], b: [2, 2] });
  const held = show({ data, columns: ['name', SPARKLINE], sort: 'ms' }, 16);
  expect(held.lines()).toEqual([' name  ms▲', '›b     ▄▄▄▄▄▄ 2', ' a     ▁▄▇▄ ▇ 6']);
});

test('a bar is a share of the largest number, or of 100%', () => {
  const columns = [{ key: 'ms', kind: 'bar', size: 8 }];
  const lines = (values) => show({ data: rowsOf(values), columns, header: false }).lines();
  expect(lines({ a: 100, b: 50, c: null })).toEqual(['›━━━━ 100', ' ━━──  50', ' ────']);
  expect(lines({ a: '50%' })).toEqual(['›━━── 50%']);
});

test('a row gets a point when it changes, wherever it moves to', async () => {
  const shown = await fed(table, { rows: rowsOf({ a: 0, b: 6 }) }, 16, 2);
  await shown.feed({ rows: rowsOf({ b: 6, a: 3 }) });
  shown.rows();
  await shown.feed({ rows: rowsOf({ a: 6 }) });
  await shown.feed({ rows: rowsOf({ b: 0, a: 6 }) });
  expect(shown.text()).toMatch(/b +▁▁▁▁▇▁ 0\n.a +▁▁▁▁▄▇ 6/);
  expect(historiesOf(shown)).toEqual([
    [0, 3, 6],
    [6, 0],
  ]);
});

test('histories grow out of sight, survive a reload, and are bounded', async () => {
  const dashboard = (columns) => ({
    vars: { rows: rowsOf({ a: 0 }) },
    sources: { rows: { data: '${{ vars.rows }}' } },
    layout: { type: 'tabs', children: [{ type: 'text' }, { ...table, columns }] },
  });
  const shown = await mount(dashboard(['name', SPARKLINE]));
  shown.rows();
  for (const a of [1, 2]) shown.setVar('rows', rowsOf({ a }));
  await shown.reload(dashboard([SPARKLINE]));
  expect(historiesOf(shown)).toEqual([[0, 1, 2]]);
  for (let a = 3; a < 300; a++) shown.setVar('rows', rowsOf({ a }));
  expect(historiesOf(shown)[0]).toHaveLength(200);
  for (const batch of ['x', 'y'])
    shown.setVar(
      'rows',
      Array.from({ length: 1500 }, (_, ms) => ({ name: batch + ms, ms })),
    );
  expect(historiesOf(shown)).toHaveLength(2000);
});

test('columns of low priority are hidden first, counted, and reached by scrolling', () => {
  const data = [{ a: 'aaaa', b: 'bbbb', c: 'cccc' }];
  const columns = [{ key: 'a', priority: -1 }, { key: 'b', 'min-size': 6 }, 'c'];
  expect(show({ data, columns }, 18).caption()).toBe('1/1');
  const held = show({ data, columns }, 16);
  expect(held.lines()).toEqual([' b        c    ▸', '›bbbb     cccc']);
  expect(held.caption()).toBe('1 column hidden · 1/1');
  held.press('right');
  expect(held.lines()[1]).toMatch(/aaaa +bbbb$/);
  held.press('left');
  expect(held.caption()).toBe('1 column hidden · 1/1');
});

test('seconds beside a graph are written as a duration', () => {
  const data = createTable([{ took: 0.089 }], [{ name: 'took', type: 'number', unit: 's' }]);
  const columns = [{ key: 'took', kind: 'bar', size: 9 }];
  expect(show({ data, columns, header: false }).lines()).toEqual(['›━━━━ 89ms']);
});
