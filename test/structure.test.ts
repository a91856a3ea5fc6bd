import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { folder } from './support/cli.ts';

const saying = (data, more = {}) => ({ type: 'text', data, ...more });
const counting = (name: string) => ({ command: `printf . >> ${name}; echo 1`, every: '20ms' });

describe('pages', () => {
  const pages = [
    { title: 'First', layout: saying('on one') },
    { title: 'Second', layout: { type: 'list', id: 'far', data: ['on two', 'below'] } },
  ];

  it('switch by digit, click and action, and stay through a reload that moves them', async () => {
    const here = folder({
      'dashboard.yaml': { pages, keys: { f: { focus: 'far' }, h: { page: 'First' } } },
    });
    const app = here.run();
    await app.waitFor(/1 First +2 Second\s+on one/);
    app.press('2');
    await app.waitFor('on two');
    app.click(3, 0);
    await app.waitFor('on one');
    app.press('f', 'down');
    await app.waitFor(/›\s*below/);
    here.write('dashboard.yaml', { pages: pages.toReversed() });
    await app.waitFor(/1 Second +2 First[\s\S]*›\s*below/);
  });

  it('are chosen by snapshot --page', async () => {
    const { call: tui } = folder({ 'd.yaml': { pages } });
    expect((await tui('snapshot', 'd.yaml', '--page', '2')).stdout).toContain('on two');
    expect((await tui('snapshot', 'd.yaml', '--page', 'Second')).stdout).toContain('on two');
    expect(await tui('snapshot', 'd.yaml', '--page', 'Secnod')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('"Second"?'),
    });
  });

  it('let hidden sources rest, unless they feed a history or an alert', async () => {
    const sources = Object.fromEntries(
      ['plain', 'behind', 'charted', 'watched'].map((name) => [name, counting(name)]),
    );
    const hidden = [
      saying('${{ plain }}${{ derived }}${{ watched }}'),
      { type: 'sparkline', source: 'charted' },
    ];
    const dashboard = {
      sources: { ...sources, derived: { data: '${{ behind }}' } },
      alerts: [{ when: '${{ watched > 5 }}', do: { bell: true } }],
      pages: [pages[0], { title: 'Hidden', layout: { type: 'row', children: hidden } }],
    };
    const here = folder({ 'dashboard.yaml': dashboard, charted: '', watched: '' });
    const app = here.run();
    const runsMore = async (count: number) => {
      const from = Math.max(here.read('charted').length, here.read('watched').length);
      await expect
        .poll(() => Math.min(here.read('charted').length, here.read('watched').length))
        .toBeGreaterThan(from + count);
    };
    await runsMore(5);
    expect([existsSync(here.path('plain')), existsSync(here.path('behind'))]).toEqual([
      false,
      false,
    ]);
    app.press('2');
    await app.waitFor('111');
    app.press('1');
    await app.waitFor('on one');
    await runsMore(5);
    const runs = here.read('plain');
    await runsMore(10);
    expect(here.read('plain')).toBe(runs);
  });
});

it('opens a dialog that traps focus and keys, and gives them back', async () => {
  const list = (id: string) => ({ type: 'list', id, data: ['a', 'b', 'c'] });
  const dashboard = {
    title: '${{ widgets.page.selected }}${{ widgets.one.selected }}${{ widgets.two.selected }}',
    keys: { o: { dialog: 'pick' }, x: { notify: 'Outer key' } },
    layout: list('page'),
    dialogs: {
      pick: {
        title: 'Pick',
        width: 30,
        layout: { type: 'row', children: [list('one'), list('two')] },
        keys: { c: { close: true } },
      },
    },
  };
  const app = folder({ 'dashboard.yaml': dashboard }).run();
  await app.waitFor('aaa');
  app.press('o', 'x', 'down', 'tab', 'down', 'tab', 'down');
  await app.waitFor(/╭─ Pick ─+╮[\s\S]* acb /);
  app.click(2, 2);
  app.press('c', 'down');
  await app.waitFor(' bcb ');
  expect(app.text()).not.toMatch(/Pick|Outer key/);
  app.press('o');
  await app.waitFor(' baa ');
  app.press('escape');
  await app.waitForGone('Pick');
});

it('fires an alert once as it becomes true, through reloads, and resolves it', async () => {
  const dashboard = (title: string) => ({
    title,
    sources: { n: { file: 'n', every: '20ms' } },
    alerts: [
      {
        when: '${{ n > 5 }}',
        for: '100ms',
        do: { run: 'echo fired ${{ n }} >> log' },
        resolved: { run: 'echo resolved >> log' },
      },
      { when: '${{ !status.n.ok }}', do: { run: 'echo too early >> log' } },
    ],
    layout: saying('n=${{ n }}'),
  });
  const here = folder({ 'dashboard.yaml': dashboard('Before'), n: '9', log: '' });
  const app = here.run();
  await expect.poll(() => here.read('log')).toBe('fired 9\n');
  here.write('dashboard.yaml', dashboard('After'));
  await app.waitFor('After');
  here.replace('n', '1');
  await expect.poll(() => here.read('log')).toBe('fired 9\nresolved\n');
});
