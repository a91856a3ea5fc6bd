import { expect, it, onTestFinished } from 'vitest';
import { mount } from '../../../api/testing.ts';
import { folder } from '../../../test/support/cli.ts';
import { load } from '../../../test/support/mount.ts';

const layout = { type: 'text', data: 'ready' };

async function run(action, names, more = {}) {
  const here = folder({ out: '' });
  const step = { label: 'Stop', 'for-each': '${{ vars.names }}', cwd: here.path('.'), ...action };
  const keys = { g: [{ set: { names: ['late'] } }, step] };
  const app = await mount({ vars: { names }, keys, layout, ...more });
  onTestFinished(app.stop);
  await app.press('g');
  return { app, output: () => here.read('out') };
}

it('acts in order on the list as it was at the key, but for what `when` rules out', async () => {
  const action = { run: 'echo ${{ index }}${{ item }} >> out', when: "${{ item != 'b' }}" };
  const { app, output } = await run(action, ['a', 'b', 'c']);
  expect(output()).toBe('0a\n2c\n');
  expect(app.text()).toContain('✓ Stop: 2 items done');
});

it('stops at a failure, naming the item and counting those done', async () => {
  const action = { run: 'test ${{ item.id }} != b && echo ${{ item.id }} >> out' };
  const { app, output } = await run(action, [{ id: 'a' }, { id: 'b' }, { id: 'c' }]);
  expect(output()).toBe('a\n');
  expect(app.text()).toContain('Stop failed for b (1 of 3 done): exit 1');
});

it('says that a list is empty, and asks nothing', async () => {
  const { app } = await run({ run: 'true', confirm: true }, []);
  expect(app.text()).toContain('Stop: the list is empty');
  expect(app.text()).not.toContain('Are you sure?');
});

it('gives a command the real item, and shows only the masked one', async () => {
  const action = {
    'for-each': ['k-${{ secrets.token }}'],
    run: 'echo ${{ item }} | tee out; false',
  };
  const secrets = { token: { command: 'echo hunter2hunter2' } };
  const { app, output } = await run(action, [], { secrets });
  expect(output()).toBe('k-hunter2hunter2\n');
  expect(app.text()).toContain('Stop failed for k-*');
  expect(app.text()).not.toContain('hunter2');
});

it('confirms once, naming the items', async () => {
  const g = { 'for-each': [1, 2, 3], confirm: 'Add?', set: { sum: '${{ vars.sum + item }}' } };
  const text = { type: 'text', data: 'sum ${{ vars.sum }}' };
  const app = folder({ 'dashboard.yaml': { vars: { sum: 0 }, keys: { g }, layout: text } }).run();
  await app.waitFor('sum 0');
  app.press('g');
  await app.waitFor(/Add\?[\s\S]*3 items: 1, 2, 3/);
  app.press('y');
  await app.waitFor('sum 6');
});

it.each([
  [{ keys: { g: { 'for-each': [1], confirm: '${{ item }}?', bell: true } } }, 'cannot read item'],
  [{ keys: { g: { 'for-each': 'names', bell: true } } }, 'should be a list, or a binding'],
  [
    { sources: { s: { data: 1 } }, alerts: [{ on: 's', 'for-each': [1], do: { bell: true } }] },
    'give on or for-each, not both',
  ],
])('refuses %j', async (dashboard, message) => {
  const { problems } = await load({ ...dashboard, layout });
  expect(problems).toMatchObject([{ message: expect.stringContaining(message) }]);
});
