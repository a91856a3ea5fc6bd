import { expect, test } from 'vitest';
import { load, mount } from '../../../test/support/board.ts';
import { headline } from '../../config/problem.ts';

const problemsOf = async (layout) => (await load({ layout })).problems.map(headline).join('\n');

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
  const { board, setVar } = await mount({
    vars: { all: false },
    layout: { type: 'form', id: 'f', children },
  });
  expect(board.store.get('widgets.f').value).toEqual({ name: '', key: '******' });
  setVar('all', true);
  expect(board.store.reveal('widgets.f').value).toEqual({ name: '', key: 'hush', more: false });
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

test('warns of a label that would name every choice alike', async () => {
  expect(await problemsOf({ type: 'select', label: 'Region' })).toContain('use title to name');
  expect(await problemsOf({ type: 'select', label: '${{ item }}!' })).toBe('');
});
