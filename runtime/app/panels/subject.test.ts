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

function pointsOf({ instance }, id) {
  const [history] = instance.view.tree.panels.find(({ plan }) => plan.id === id).histories;
  return Array.from({ length: history.length }, (_, at) => history.valueAt(at));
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
  await shown.feed({ cpu: { a: 2, b: 20 } });
  press('hosts', 'down');
  await shown.feed({ cpu: { a: 3, b: 30 } });
  expect(pointsOf(shown, 'cpu')).toEqual([20, 30]);
  press('hosts', 'up');
  expect(pointsOf(shown, 'cpu')).toEqual([1, 2, Number.NaN, 3]);
});

/** Feeds each sample to a picker, and returns the history of a binding to its selection. */
async function historyOver(type, path, [rows, ...later]) {
  const children = [
    { type, id: 'rows', size: 5, source: 'rows' },
    { type: 'sparkline', id: 'chart', data: `\${{ widgets.rows.selected${path} }}` },
  ];
  const shown = await fed({ type: 'column', children }, { rows }, 30, 10);
  for (const next of later) await shown.feed({ rows: next });
  return pointsOf(shown, 'chart');
}

const STATES = ['idle', 'busy', 'stuck'];

it.each([
  ['numbers alone', 'table', '.x', (x) => [{ x }, { x: x + 1 }]],
  ['a text that changes', 'table', '.x', (x) => [{ state: STATES[x - 1], x }]],
  [
    'a guessed key that is not always unique',
    'table',
    '.x',
    (x) => ['a', 'b'].map((host, at) => ({ zone: at && x === 2 ? 'us' : 'eu', host, x })),
  ],
  ['plain items', 'list', '', (x) => [`${x}ms`, '9ms']],
  ['the newest record alone', 'table', '.x', (x) => [{ id: x, x }]],
  [
    'a log that follows',
    'log',
    '.fields.x',
    (count) => STATES.slice(0, count).map((message, at) => ({ message, fields: { x: at + 1 } })),
  ],
])('keeps the history of a selected field, with %s', async (_, type, path, rowsAt) => {
  expect(await historyOver(type, path, [1, 2, 3].map(rowsAt))).toEqual([1, 2, 3]);
});

it('keeps the history of a selected field over the records of a stream that repeat', async () => {
  const children = [
    { type: 'log', id: 'log', size: 5, source: 'log' },
    { type: 'sparkline', id: 'chart', data: '${{ widgets.log.selected.fields.x }}' },
  ];
  const blank = { time: null, level: null, scope: null };
  const records = [1, 2, 1, 2].map((x) => ({ ...blank, message: `took ${x}`, fields: { x } }));
  const shown = await fed({ type: 'column', children }, { log: records.slice(0, 1) }, 30, 10);
  for (const count of [2, 3, 4]) await shown.feed({ log: records.slice(0, count) });
  expect(pointsOf(shown, 'chart')).toEqual([1, 2, 1, 2]);
});

it.each([
  ['its neighbour', 'host', ['a', 'b'], ['b']],
  ['the next of a top two', 'path', ['a', 'b'], ['b', 'c']],
  ['a new row with another id', 'id', ['a'], ['b']],
])('starts a history anew when a row gives way to %s', async (_, key, before, after) => {
  const samples = [before, before, after].map((names, x) =>
    names.map((name) => ({ [key]: name, x })),
  );
  expect(await historyOver('table', '.x', samples)).toEqual([2]);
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

it('keeps its scroll while the selection moves, if it shows the marked rows', async () => {
  const sources = {
    hosts: { data: hosts(1) },
    notes: { data: { a: lines('a'), b: lines('b') } },
    note: { data: '${{ notes[widgets.hosts.marked[0].name] }}' },
  };
  const children = [
    { ...picker, multiple: true },
    { type: 'text', id: 'detail', source: 'note' },
  ];
  const shown = await mount({ sources, layout: { type: 'column', children } }, 30, 10);
  const press = keysOf(shown);
  press('detail', 'end');
  press('hosts', 'down');
  expect(shown.text()).toContain('b line 0');
  press('hosts', 'space');
  press('detail', 'end');
  press('hosts', 'up');
  expect(shown.text()).toContain('b line 29');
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
