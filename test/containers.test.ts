import { expect, it } from 'vitest';
import { folder } from './support/cli.ts';
import { mount } from './support/mount.ts';

const text = (data, more = {}) => ({ type: 'text', data, ...more });

it('switches tabs by key, click and action, with focus following', async () => {
  const children = [
    { type: 'list', title: 'One', data: ['a', 'b'] },
    { type: 'list', id: 'second', title: 'Two', data: ['c', 'd'] },
    text('${{ late }}', { title: 'Three', id: 'third' }),
  ];
  const dashboard = {
    title: 'on ${{ widgets.bar.value }}',
    sources: { late: { command: 'echo woken' } },
    keys: { f: { focus: 'third' } },
    layout: { type: 'tabs', id: 'bar', children },
  };
  const app = folder({ 'dashboard.yaml': dashboard }).run();
  await app.waitFor(/One +Two +Three[\s\S]*on One/);
  app.press('>', 'down');
  await app.waitFor(/›\s*d[\s\S]*on Two/);
  app.click(2, 0);
  await app.waitFor('on One');
  app.press('f');
  await app.waitFor(/woken[\s\S]*on Three/);
});

it("moves a split's divider by drag and by key", async () => {
  const app = folder({
    'dashboard.yaml': { layout: { type: 'split', children: [text('left'), text('right')] } },
  }).run();
  await app.waitFor('right');
  expect(app.find('right').x).toBe(41);
  app.write('\x1b[<0;41;5M\x1b[<32;21;6M\x1b[<0;21;6m');
  await app.waitFor(() => app.find('right').x === 21);
  app.press('alt+right', 'alt+right');
  await app.waitFor(() => app.find('right').x === 25);
});

it('reaches by key a divider that is beside nothing focusable', async () => {
  const children = [{ type: 'list', data: ['left'] }, text('middle'), text('right')];
  const app = folder({ 'dashboard.yaml': { layout: { type: 'split', children } } }).run();
  await app.waitFor('right');
  const [middle, right] = [app.find('middle').x, app.find('right').x];
  app.press('|', 'alt+right');
  await app.waitFor(() => app.find('right').x === right + 2);
  app.press('alt+right');
  await app.waitFor(() => app.find('right').x === right + 4);
  expect(app.find('middle').x).toBe(middle);
});

it('scrolls both ways, and to wherever focus goes', async () => {
  const card = text('${{ item }} starts', {
    'for-each': [...'abcdefgh'],
    title: 'Card ${{ item }}',
    size: 5,
  });
  const app = folder({
    'dashboard.yaml': { layout: { type: 'scroll', width: 200, children: [card] } },
  }).run([], { rows: 12 });
  await app.waitFor('a starts');
  app.press('shift+tab');
  await app.waitFor('h starts');
  app.press('right');
  await app.waitFor(/^ard h/m);
  app.press('left');
  for (let turn = 0; turn < 12; turn++) app.wheel(5, 5, 'up');
  await app.waitFor('a starts');
});

it("clips a scroll's children, and draws a bar only where there is more", async () => {
  const scrolled = (data) => ({
    layout: { type: 'scroll', children: [text(data, { wrap: false })] },
  });
  expect((await mount(scrolled('ab'), 6, 3)).rows()).toEqual(['ab', '', '']);
  expect((await mount(scrolled('abcdefghij\n2\n3\n4'), 6, 3)).rows()).toEqual([
    'abcde┃',
    '2',
    '━━━',
  ]);
});
