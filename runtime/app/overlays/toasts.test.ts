import { expect, it, onTestFinished } from 'vitest';
import { mount } from '../../../api/testing.ts';

async function toastOverDialog(width, height) {
  const keys = { n: { notify: 'The name is taken, so pick another one', level: 'error' } };
  const app = await mount(
    {
      keys: { d: { dialog: 'rename' } },
      dialogs: { rename: { title: 'Rename', keys, layout: { type: 'text', data: 'one\ntwo' } } },
      layout: { type: 'text', data: '' },
    },
    { width, height },
  );
  onTestFinished(app.stop);
  await app.press('d', 'n');
  return app.rows();
}

it('puts a toast below a dialog that its box would cover', async () => {
  expect(await toastOverDialog(30, 8)).toEqual([
    '',
    '╭─ Rename ───────────────────╮',
    '│ one                        │',
    '│ two                        │',
    '╰────────────────────────────╯',
    '',
    ' ✗ The name is taken, so pick',
    '   another one',
  ]);
});

it('cuts it to the footer where the dialog takes every other row', async () => {
  expect(await toastOverDialog(30, 5)).toEqual([
    '╭─ Rename ───────────────────╮',
    '│ one                        │',
    '│ two                        │',
    '╰────────────────────────────╯',
    ' ✗ The name is taken, so pick…',
  ]);
});

it('keeps the box where there is room for both', async () => {
  expect((await toastOverDialog(80, 24)).at(-4)).toMatch(/│ ✗ The name is taken.* one │$/);
});
