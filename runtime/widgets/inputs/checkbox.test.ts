import { expect, test } from 'vitest';
import { holdInput } from '../../../test/support/inputs.ts';
import { checkbox } from './checkbox.ts';

test('space and a click on its label tick it, and it may be required', () => {
  const held = holdInput('checkbox', checkbox, { label: 'Agree', required: true }, 22, 1);
  expect([held.rows(), held.marked(), held.value()]).toEqual([['[ ] Agree'], '[ ]', false]);
  held.click(15, 0);
  held.notice('check');
  expect(held.rows()).toEqual(['[ ] Agree   ✗ Required']);
  held.click(6, 0);
  expect([held.rows(), held.outputs()]).toEqual([['[✓] Agree'], { value: true }]);
  held.press('space', 'enter');
  expect([held.value(), held.effectCalls]).toEqual([false, [['submit']]]);
  held.update({ value: true });
  expect(held.value()).toBe(true);
});
