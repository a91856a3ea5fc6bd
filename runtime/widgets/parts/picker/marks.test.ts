import { expect, test } from 'vitest';
import { SERVICES, show } from '../../../../test/support/table.ts';
import { mountWidget } from '../../../../test/support/widget.ts';
import { list } from '../../list.ts';
import { table } from '../../table.ts';

const markedIn = (held) => table.outputs(held.context).marked.map(({ name }) => name);

test('marks follow their rows through samples, sorting and filtering', () => {
  const held = show({ multiple: true, columns: ['name'] });
  expect(markedIn(held)).toEqual(['web']);
  held.press('space', 'down', 'down', 'space');
  expect(held.lines()).toEqual(['   name', ' ✓ web', ' · db', '›✓ cache']);
  expect(held.caption()).toBe('2 marked · 3/3');
  expect(table.describe(held.context)).toMatchObject({
    value: '3 rows, 2 marked',
    selection: 'cache, marked, 3 of 3',
  });
  held.press('s');
  expect(markedIn(held)).toEqual(['cache', 'web']);
  held.update({ data: [] });
  expect(markedIn(held)).toEqual([]);
  held.update({ data: SERVICES.toReversed().map((row) => ({ ...row, ms: 1 })) });
  held.press('/', 'd', 'space', 'enter');
  expect(markedIn(held)).toEqual(['cache', 'web']);
  held.update({ data: SERVICES.slice(1) });
  expect(markedIn(held)).toEqual(['cache']);
});

test('Ctrl+A marks what the filter leaves, and Esc clears the filter and then the marks', () => {
  const held = show({ multiple: true });
  held.press('/', 'b', 'enter', 'ctrl+a', 'escape');
  expect(markedIn(held)).toEqual(['web', 'db']);
  held.press('escape');
  expect(held.caption()).toBe('1/3');
  expect(held.send({ type: 'key', key: 'escape' })).toBe(false);
  expect(show({}).send({ type: 'key', key: 'space' })).toBe(false);
});

test('a mark never moves to another row that shares a field with its own', () => {
  const row = (user, name) => ({ user, job: name });
  const held = show({ multiple: true, data: [row('a', 'x'), row('b', 'y')] });
  held.press('down', 'space');
  held.update({ data: [row('b', 'z'), row('b', 'y')] });
  expect(table.outputs(held.context).marked).toEqual([row('b', 'y')]);
});

test('a list tells equal items apart', () => {
  const held = mountWidget('list', list, { data: 'a\na\nb', multiple: true }, 10, 4);
  held.press('down', 'space');
  held.update({ data: 'c\na\na\nb' });
  expect(held.rows().map((row) => row[1])).toEqual(['·', '·', '✓', '·']);
});
