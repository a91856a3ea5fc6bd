import { expect, it } from 'vitest';
import { fed } from '../../../test/support/fed.ts';
import { mount } from '../../../test/support/mount.ts';

const hosts = (uptime) => ['a', 'b'].map((name) => ({ name, uptime: `${name} ${uptime}` }));
const picker = { type: 'table', id: 'hosts', size: 3, border: false, source: 'hosts' };
const lines = (name) => Array.from({ length: 30 }, (_, at) => `${name} line ${at}\n`).join('\n');

/** Returns a function that presses a key in the panel with an id. */
function keysOf({ instance, picture }) {
  return (id, key) => {
    picture();
    const panel = instance.view.tree.panels.find(({ plan }) => plan.id === id);
    panel.call((widget, context) => widget.handle({ type: 'key', key }, context, {}));
    instance.data.store.batch(() => panel.invalidate());
  };
}

it.each(['text', 'code', 'markdown'])(
  '%s keeps its scroll for a sample, and goes to the top for another selection',
  async (type) => {
    const detail = { type, id: 'detail', data: '${{ notes[widgets.hosts.selected.name] }}' };
    const first = { hosts: hosts(1), notes: { a: lines('a'), b: lines('b') } };
    const shown = await fed({ type: 'column', children: [picker, detail] }, first, 30, 10);
    const press = keysOf(shown);
    press('detail', 'end');
    await shown.feed({ hosts: hosts(2), notes: { a: lines('A'), b: lines('B') } });
    expect(shown.text()).toContain('A line 29');
    press('hosts', 'down');
    expect(shown.text()).toContain('B line 0');
  },
);

it('keeps a history for each selection, with a gap for the time away', async () => {
  const chart = { type: 'sparkline', id: 'cpu', data: '${{ cpu[widgets.hosts.selected.name] }}' };
  const first = { hosts: hosts(1), cpu: { a: 1, b: 10 } };
  const shown = await fed({ type: 'column', children: [picker, chart] }, first, 30, 10);
  const press = keysOf(shown);
  const points = () => {
    const [history] = shown.instance.view.tree.panels.find(
      ({ plan }) => plan.id === 'cpu',
    ).histories;
    return Array.from({ length: history.length }, (_, at) => history.valueAt(at));
  };
  await shown.feed({ cpu: { a: 2, b: 20 } });
  press('hosts', 'down');
  await shown.feed({ cpu: { a: 3, b: 30 } });
  expect(points()).toEqual([20, 30]);
  press('hosts', 'up');
  expect(points()).toEqual([1, 2, Number.NaN, 3]);
});

it('follows a selection through sources, once their new value has come', async () => {
  const sources = {
    hosts: { data: hosts(1) },
    raw: { command: 'seq -f "${{ widgets.hosts.selected.name }}"%g 30', every: 'once' },
    text: { data: '${{ raw }}' },
  };
  const children = [picker, { type: 'text', id: 'detail', source: 'text' }];
  const shown = await mount({ sources, layout: { type: 'column', children } }, 30, 10);
  const press = keysOf(shown);
  press('detail', 'end');
  press('hosts', 'down');
  expect(shown.text()).toContain('a30');
  await shown.instance.data.settled();
  expect(shown.text()).toMatch(/b1\b/);
});

it('drops the records that a scrolled log held', async () => {
  const log = { type: 'log', id: 'log', data: '${{ logs[widgets.hosts.selected.name] }}' };
  const logs = { a: `same\n${lines('a')}same`, b: `same\n${lines('b')}` };
  const shown = await fed(
    { type: 'column', children: [picker, log] },
    { hosts: hosts(1), logs },
    30,
    10,
  );
  const press = keysOf(shown);
  press('log', 'home');
  press('hosts', 'down');
  expect(shown.text()).toContain('b line 29');
  press('log', 'home');
  expect(shown.text()).not.toContain('a line');
});
