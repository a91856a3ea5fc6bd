import { expect, test } from 'vitest';
import { holdInput } from '../../../test/support/inputs.ts';
import { builtInTheme } from '../../../test/support/widget.ts';
import { UNDERLINE } from '../../screen/style.ts';
import { button } from './button.ts';

const show = (options = {}) => holdInput('button', button, { label: 'Go', ...options }, 12, 1);

test('Enter and space press it; without on-press, it submits', () => {
  const held = show();
  held.press('enter', 'x');
  held.update({ 'on-press': 'actions' });
  held.press('space');
  expect([held.effectCalls, held.value()]).toEqual([[['submit'], ['perform', 'actions']], 2]);
});

test('acts when the mouse is let go on it, and not elsewhere', () => {
  const held = show();
  held.mouse('press', 2, 0);
  expect([held.rows(), held.value()]).toEqual([['› Go ‹'], 0]);
  held.mouse('drag', 9, 0);
  expect(held.rows()).toEqual(['  Go']);
  held.mouse('release', 9, 0);
  held.click(9, 0);
  held.mouse('release', 2, 0);
  expect(held.value()).toBe(0);
  held.click(2, 0);
  expect(held.value()).toBe(1);
});

test('shows its shape, focus and hover without colour', () => {
  const held = show({ align: 'right' });
  held.context.theme = builtInTheme('default');
  expect([held.rows(), held.marked()]).toEqual([['      [ Go ]'], '[ Go ]']);
  const underline = () => held.draw().cell(8, 0).attributes & UNDERLINE;
  expect([held.mouse('move', 8, 0), held.mouse('move', 9, 0), underline()]).toEqual([
    true,
    false,
    UNDERLINE,
  ]);
  held.notice('leave');
  expect(underline()).toBe(0);
});
