import { expect, it, onTestFinished } from 'vitest';
import { mount } from '../../../api/testing.ts';

const build = { label: 'Build', run: 'echo compiling; echo 3 files' };

it.each([
  ['alone', build, ['✓ Build: 3 files']],
  ['without output or label', { run: 'true' }, ['✓ Command: done']],
  ['before a refresh', [build, { refresh: true }], ['✓ Build: 3 files']],
  ['before a skipped notice', [build, { notify: 'Built', when: false }], ['✓ Build: 3 files']],
  ['before a test that ends the list', [build, { test: 'false' }], ['✓ Build: 3 files']],
  ['before a notice', [build, { notify: 'Built' }], ['• Built']],
  ['before a failure', [build, { run: 'echo full; exit 3' }], ['✗ Build failed: exit 3: full']],
  ['that is killed', { run: 'kill -9 $$' }, ['✗ Failed: killed by SIGKILL']],
])('tells how a command went, %s', async (_, g, toasts) => {
  const app = await mount({ keys: { g }, layout: { type: 'text', data: 'ready' } });
  onTestFinished(app.stop);
  await app.press('g');
  expect(app.text().match(/[✓✗•].*(?= │)/g)).toEqual(toasts);
});
