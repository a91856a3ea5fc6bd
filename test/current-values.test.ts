import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { folder } from './support/cli.ts';

const list = (more) => ({ type: 'list', id: 'l', data: ['a', 'b', 'c', 'd'], ...more });
/** Answers for an item only once a file of that name exists. */
const gated = {
  command: 'n=${{ widgets.l.selected }}; until [ -e $n ]; do sleep 0.02; done; echo body of $n',
  every: 'once',
};
const withDetail = (keys) => ({
  sources: { detail: gated, loud: { data: '${{ detail }}', jq: 'ascii_upcase' } },
  layout: {
    type: 'row',
    children: [
      list({ keys, size: 10 }),
      { type: 'text', title: 'PR ${{ widgets.l.selected }}', source: 'loud' },
    ],
  },
});

describe('an action that reads a source', () => {
  it('gets its value for the selection at each key, however fast keys come', async () => {
    const data = { marked: '${{ vars.marked }}', next: '${{ widgets.l.selected }}' };
    const app = folder({
      'dashboard.yaml': {
        vars: { marked: [] },
        sources: { more: { data, jq: '.marked + [.next]' } },
        layout: list({
          title: 'marked ${{ vars.marked | join }}.',
          keys: { space: { set: { marked: '${{ more }}' } } },
        }),
      },
    }).run();
    await app.waitFor('marked .');
    app.write('j j j ');
    await app.waitFor('marked b, c, d.');
  });

  it('waits through a chain of sources, and fails if the user moves on meanwhile', async () => {
    const keys = { s: { run: 'echo ${{ loud }} >> got' } };
    const here = folder({ 'dashboard.yaml': withDetail(keys), a: '' });
    const app = here.run();
    await app.waitFor('BODY OF A');
    app.press('down', 's');
    await app.waitFor('Waiting for loud');
    app.press('down');
    await app.waitFor('PR c');
    here.write('c', '');
    await app.waitFor('the selection changed before detail was ready');
    expect(existsSync(here.path('got'))).toBe(false);

    app.press('down', 's');
    await app.waitFor('Waiting for loud');
    here.write('d', '');
    await app.waitFor('Command: done');
    expect(here.read('got')).toBe('BODY OF D\n');
  });

  it.each(['detail', 'loud'])('waits for the refresh of a manual source: %s', async (name) => {
    const dashboard = withDetail({ s: [{ refresh: name }, { notify: 'Got ${{ loud }}' }] });
    dashboard.sources =
      name === 'detail'
        ? { ...dashboard.sources, detail: { ...gated, every: 'manual' } }
        : {
            loud: {
              data: 'body of ${{ widgets.l.selected }}',
              jq: 'ascii_upcase',
              every: 'manual',
            },
          };
    const app = folder({ 'dashboard.yaml': dashboard, a: '', b: '' }).run();
    await app.waitFor('PR a');
    app.press('s');
    await app.waitFor('Got BODY OF A');
    app.press('down', 's');
    await app.waitFor('Got BODY OF B');
  });

  it('stops waiting for a manual source when the user moves on', async () => {
    const dashboard = withDetail({ s: [{ refresh: 'detail' }, { notify: 'Got ${{ loud }}' }] });
    dashboard.sources.detail = { ...gated, every: 'manual' };
    const app = folder({ 'dashboard.yaml': dashboard, a: '' }).run();
    await app.waitFor('PR a');
    app.press('s');
    await app.waitFor('Got BODY OF A');
    app.press('down', 's');
    await app.waitFor('Waiting for loud');
    app.press('down');
    await app.waitFor('the selection changed before detail was ready');
  });

  it('keeps its value through a slow step in which the user moves on', async () => {
    const keys = {
      s: [{ run: 'until [ -e go ]; do sleep 0.02; done' }, { notify: 'Got ${{ loud }}' }],
    };
    const here = folder({ 'dashboard.yaml': withDetail(keys), a: '', b: '' });
    const app = here.run();
    await app.waitFor('BODY OF A');
    app.press('s', 'down');
    await app.waitFor('BODY OF B');
    here.write('go', '');
    await app.waitFor('Got BODY OF A');
  });
});

it('dims a value that is for an earlier selection, with a spinner', async () => {
  const here = folder({ 'dashboard.yaml': withDetail({}), a: '' });
  const app = here.run();
  const isDim = () => app.terminal.buffer.active.getLine(1).getCell(13).isDim() !== 0;
  await app.waitFor('BODY OF A');
  expect(isDim()).toBe(false);
  app.press('down');
  await app.waitFor(/PR b ─+ [⠀-⣿] ─╮\n.*BODY OF A/);
  expect(isDim()).toBe(true);
  here.write('b', '');
  await app.waitFor(/PR b ─+╮\n.*BODY OF B/);
  expect(isDim()).toBe(false);
});

it('restarts a stream that is refreshed by name, and not for r', async () => {
  const here = folder({
    'dashboard.yaml': {
      vars: { after: '' },
      sources: {
        s: { command: 'echo . >> starts; echo start $(wc -l < starts); sleep 600', stream: true },
        tail: { file: 'log', follow: true, parse: 'lines' },
        polled: { command: 'echo . >> polls; wc -l < polls', every: 'once', parse: 'number' },
      },
      keys: { R: { refresh: ['s', 'tail'] } },
      layout: { type: 'text', data: 'poll ${{ polled }} [${{ tail | join }}]\n${{ s }}' },
    },
    log: 'one\n',
  });
  const app = here.run();
  await app.waitFor(/poll 1 \[one\]\s+start 1/);
  app.press('r');
  await app.waitFor('poll 2');
  expect(here.read('starts')).toBe('.\n');
  app.press('R');
  await app.waitFor(/poll 2 \[one\]\s+start 1\s+start 2/);
  expect(app.text()).not.toContain('stale');
});

it("tells a panel's error on stderr from snapshot, but a source's only once", async () => {
  const children = [
    { type: 'gauge', title: 'Load', data: 'high' },
    { type: 'text', source: { command: 'exit 3' } },
  ];
  const here = folder({ 'dashboard.yaml': { layout: { type: 'column', children } } });
  const { stderr } = await here.call('snapshot', 'dashboard.yaml');
  expect(stderr.trim().split('\n')).toEqual([
    'tui: source "text" failed: exit 3',
    expect.stringMatching(/^tui: panel "Load": .*high/),
  ]);
});
