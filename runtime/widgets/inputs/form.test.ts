import { expect, test } from 'vitest';
import { load, mount } from '../../../test/support/mount.ts';
import { formatProblem } from '../../config/problem.ts';

const problemsOf = async (layout) =>
  (await load({ layout })).problems.map(formatProblem).join('\n');

test('gives its children their natural height, unless they have a size, and lines up their fields', async () => {
  const children = [
    { type: 'input', label: 'A', value: 'one' },
    { type: 'column', children: [{ type: 'input', title: 'B' }, { type: 'checkbox' }] },
    { type: 'input', label: 'Long', value: 'two', size: '1fr' },
    { type: 'button' },
  ];
  const { rows } = await mount({ layout: { type: 'form', children } }, 12, 8);
  expect(rows()).toEqual([
    'A     one',
    '╭─ B ──────╮',
    '│          │',
    '╰──────────╯',
    '[ ]',
    'Long  two',
    '',
    '[ OK ]',
  ]);
});

test('its value has the inputs that show and have an id, with masked ones masked', async () => {
  const children = [
    { type: 'row', children: [{ type: 'input', id: 'name' }, { type: 'slider' }] },
    { type: 'input', id: 'key', mask: true, value: 'hush' },
    { type: 'checkbox', id: 'more', when: '${{ vars.all }}' },
    { type: 'button', id: 'go' },
  ];
  const { instance, setVar } = await mount({
    vars: { all: false },
    layout: { type: 'form', id: 'f', children },
  });
  expect(instance.data.store.get('widgets.f').value).toEqual({ name: '', key: '******' });
  setVar('all', true);
  expect(instance.data.store.getUnmasked('widgets.f').value).toEqual({
    name: '',
    key: 'hush',
    more: false,
  });
});

test('refuses an input that follows its own value or its form, but lets valid read them', async () => {
  const within = (input) => ({
    type: 'form',
    id: 'f',
    children: [{ type: 'input', id: 'a', ...input }],
  });
  expect(await problemsOf(within({ value: 'x${{ widgets.a.value }}' }))).toContain('cycle');
  expect(await problemsOf(within({ value: 'x${{ widgets.f.value.a }}' }))).toContain('cycle');
  expect(await problemsOf(within({ valid: '${{ widgets.f.value.a == widgets.a.value }}' }))).toBe(
    '',
  );
});

test('warns of a label that would name every entry alike', async () => {
  expect(await problemsOf({ type: 'menu', label: 'Region' })).toContain('use title to name');
  expect(await problemsOf({ type: 'select', label: 'Region' })).toBe('');
});

test('a label that reads no item names a select or a radio, in line with the other fields', async () => {
  const data = ['a', 'b'];
  const children = [
    { type: 'input', label: 'Name', value: 'one' },
    { type: 'select', label: 'Region', data },
    { type: 'radio', label: 'Tier', data },
    { type: 'select', label: '${{ item }}!', data },
  ];
  const { rows } = await mount({ layout: { type: 'form', children } }, 20, 5);
  expect(rows()).toEqual([
    'Name    one',
    'Region  a         ▾',
    'Tier    (●) a',
    '        ( ) b',
    'a!                ▾',
  ]);
});

test('scrolls to the focused field when it is short of rows, and drops none', async () => {
  const children = [...'abcde'].map((label) => ({ type: 'input', label }));
  const layout = { type: 'form', children: [{ type: 'column', children }] };
  const { instance, rows } = await mount({ layout }, 8, 3);
  const labels = () => rows().map((row) => row[0]);
  expect(rows()).toEqual(['a      ┃', 'b      ┃', 'c']);
  instance.view.navigation.focus(instance.view.navigation.tabStops.at(-1));
  expect(labels()).toEqual(['c', 'd', 'e']);
  instance.resize({ width: 8, height: 2 });
  expect(labels()).toEqual(['d', 'e']);
});

test('a long list gives way to the fields', async () => {
  const data = Array.from({ length: 50 }, (_, index) => index);
  const children = [{ type: 'input', label: 'A' }, { type: 'list', data }, { type: 'button' }];
  const { rows } = await mount({ layout: { type: 'form', children } }, 12, 8);
  expect([rows()[0], rows()[7]]).toEqual(['A', '[ OK ]']);
});

test('leaving text passes over the other text fields', async () => {
  const children = [{ type: 'input' }, { type: 'textarea' }, { type: 'button' }];
  const { instance, rows } = await mount({ layout: { type: 'form', children } });
  rows();
  instance.view.navigation.focus(instance.view.navigation.tabStops[0]);
  const { navigation } = instance.view;
  navigation.focus(navigation.nextNonTextStop ?? navigation.focused);
  expect(instance.view.navigation.focused.plan.type).toBe('button');
});

test('keeps its fields within its border, and clear of it', async () => {
  const children = [...'abc'].map((label) => ({ type: 'input', label }));
  const { rows } = await mount({ layout: { type: 'form', title: 'F', children } }, 12, 4);
  expect(rows()).toEqual(['╭─ F ──────╮', '│ a      ┃ │', '│ b        │', '╰──────────╯']);
});
