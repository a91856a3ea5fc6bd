import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { manualClock, nextTurn } from '../../../api/manual-clock.ts';
import { language } from '../../../schema/language.ts';
import { load, loadValid } from '../../../test/support/mount.ts';
import { NO_LOGGER } from '../../data/logger.ts';
import { headlessTerminal } from '../../terminal/headless.ts';
import { loadWidget, widgetTypes } from '../../widgets/registry.ts';
import { App } from '../app.ts';
import { loadDashboard } from '../loading/load.ts';
import { takeSnapshot } from '../one-shot.ts';
import { Narrator } from './narrator.ts';

/** Each action gives the lines that it led to. */
async function listen(dashboard) {
  const clock = manualClock();
  const terminal = headlessTerminal({ width: 120, height: 40 });
  const said = [];
  const narrator = new Narrator(clock, (lines) => said.push(...lines));
  const app = new App(await loadValid(dashboard), {
    terminal,
    clock,
    narrator,
    logger: NO_LOGGER,
    accessibility: { reducedMotion: true },
    quit() {},
  });
  onTestFinished(() => app.stop());
  const wait = (milliseconds = 20) => clock.advance(milliseconds).then(() => said.splice(0));
  return {
    clock,
    app,
    wait,
    opening: await wait(),
    async press(...keys) {
      for (const key of keys)
        terminal.send({ type: 'key', key, text: key.length === 1 ? key : undefined });
      await nextTurn();
      return wait();
    },
    set(name, value) {
      app.instance.data.store.set(`vars.${name}`, value);
      return wait();
    },
  };
}

const SERVICES = `
vars: {cpu: 42}
alerts: [{when: "\${{ vars.cpu > 95 }}", do: {bell: true}}]
keys: {d: {notify: Deployed, level: success, confirm: "Deploy now?"}}
layout:
  type: column
  children:
    - {type: gauge, label: CPU, data: "\${{ vars.cpu }}", thresholds: {90: error}}
    - type: table
      title: Services
      data: [{name: search, ms: 40}, {name: checkout, ms: 182}]
      columns: [name, {key: ms, thresholds: {100: warning}}]
`;

it('reads the page, and then only what each key changes', async () => {
  const { opening, press } = await listen(SERVICES);
  const page = [
    'CPU, gauge, 42 percent',
    'Services, table, 2 rows',
    'Columns: name, ms',
    'search, 40',
    'checkout, 182, warning',
    'Focus: Services, table, 2 rows, search, 40, 1 of 2',
  ];
  expect(opening.slice(1)).toEqual(page);
  expect(await press('ctrl+l')).toEqual(page);
  expect(await press('down')).toEqual(['checkout, 182, warning, 2 of 2']);
  expect(await press('s')).toEqual([
    '2 rows, sorted by name ascending, checkout, 182, warning, 1 of 2',
  ]);
  expect(await press('d')).toEqual([
    'Confirm',
    'Deploy now?',
    'y or enter for yes, n or escape for no',
  ]);
  expect(await press('y')).toContain('Done: Deployed');
  expect(await press('?')).toEqual(
    expect.arrayContaining(['up arrow down arrow, select', 'ctrl+l, Read everything again']),
  );
  await press('escape', ':');
  expect(await press(...'quit')).toEqual([
    'quit',
    expect.stringMatching(/^Quit, key q, 1 of \d+$/),
  ]);
});

it('tells alerts at once, other changes politely, and nothing when idle', async () => {
  const { set, wait, press, clock } = await listen(SERVICES);
  expect(await wait(60_000)).toEqual([]);
  expect(clock.pending).toBe(0);
  expect(await set('cpu', 50)).toEqual(['CPU, gauge, 50 percent']);
  expect([...(await set('cpu', 60)), ...(await set('cpu', 91)), ...(await wait(4000))]).toEqual([]);
  await press('down');
  expect(await wait(4000)).toEqual([]);
  expect(await wait(1000)).toEqual(['CPU, gauge, 91 percent, error']);
  expect(await set('cpu', 99)).toEqual(['Alert fired, vars.cpu > 95']);
  await press('?');
  expect(await wait(60_000)).toEqual([]);
  await press('escape');
  expect(await wait(5000)).toEqual(['CPU, gauge, 99 percent, error']);
});

it('tells bad data and reloads at once', async () => {
  const { set, wait, app } = await listen(SERVICES);
  expect(await set('cpu', 'many')).toEqual(['CPU, gauge, error: "many" is not a number']);
  expect(await set('cpu', 7)).toEqual(['CPU, gauge, 7 percent']);
  app.reload(await load('layout: {type: guage}'));
  expect(await wait()).toEqual([
    'Not reloaded: the last good version is running',
    expect.stringContaining('did you mean "gauge"'),
  ]);
  app.reload(await load(SERVICES));
  expect(await wait()).toEqual(['Reloaded']);
});

it('follows a form, and never says what is masked', async () => {
  const { press } = await listen(`
layout:
  type: form
  children:
    - {type: input, label: Name, required: true}
    - {type: input, label: Token, mask: true}
    - {type: select, title: Region, data: [east, west]}
    - {type: menu, items: [{label: File, items: [Open, Save]}]}
`);
  expect(await press('tab')).toEqual([
    'Name, input, required, blank, invalid: Required',
    'Focus: Token, masked input, blank',
  ]);
  expect(await press('x')).toEqual(['filled']);
  expect(await press('y', 'left')).toEqual([]);
  expect((await press('ctrl+l')).join()).not.toContain('xy');
  await press('shift+tab');
  expect(await press('a', 'l')).toEqual(['al']);
  expect(await press('tab', 'tab')).toEqual(['Focus: Region, select, closed, east, 1 of 2']);
  expect(await press('enter')).toEqual(['open, 2 choices']);
  expect(await press('down')).toEqual(['west, 2 of 2']);
  await press('enter', 'tab');
  expect(await press('enter')).toEqual(['File open, Open, 1 of 2']);
});

it('reads pages, tabs, dialogs and tooltips', async () => {
  const { opening, press } = await listen(`
keys: {o: {dialog: about}}
dialogs: {about: {title: About, layout: {type: text, data: Version 2}}}
pages:
  - {title: One, layout: {type: text, data: first, tooltip: A hint}}
  - title: Two
    layout: {type: tabs, children: [{type: text, title: A, data: a}, {type: text, title: B, data: b}]}
`);
  expect(opening.slice(1)).toEqual(['One, page 1 of 2', 'text, first']);
  expect(await press('tab')).toEqual(['Focus: text, first, A hint']);
  expect(await press('?')).toContain('A hint');
  expect(await press('escape', '2')).toEqual(
    expect.arrayContaining(['Two, page 2 of 2', 'tabs, A, tab 1 of 2', 'A, text, a']),
  );
  expect(await press('>')).toEqual(expect.arrayContaining(['B, tab 2 of 2', 'B, text, b']));
  expect(await press('o')).toEqual(['Dialog', 'About, group', 'text, Version 2']);
});

it("follows a chart's cursor and a log's selection", async () => {
  const chart = await listen({ layout: { type: 'chart', title: 'Load', data: [3, 9, 5] } });
  expect(await chart.press('tab')).toEqual(['Focus: Load, chart, 5, low 3, high 9']);
  await chart.press('left');
  expect(await chart.press('home')).toEqual([expect.stringMatching(/^at \d, 3$/)]);
  const log = await listen({ layout: { type: 'log', data: 'one\ntwo\nthree' } });
  expect(await log.press('home')).toEqual(['3 records, one, 1 of 3']);
});

// Images are decoded by a worker that only the build has, so a test through the CLI reads those.
it.each(widgetTypes.filter((type) => type !== 'image'))(
  'puts the example of %s in words, without graphics',
  async (type) => {
    const path = `docs/examples/${type}.yaml`;
    expect(readFileSync(path, 'utf8')).toContain(`type: ${type}`);
    const { loaded } = await loadDashboard(path, { skipsJqCheck: true });
    const size = { width: 120, height: 40 };
    const { lines } = await takeSnapshot(loaded, {
      size,
      depth: 'none',
      logger: NO_LOGGER,
      accessibility: { accessible: true },
    });
    const text = lines.join('\n');
    expect(text).toMatch(/, \S/);
    // Numbers that are plotted, and values that are chosen, cannot be read off the drawing.
    const widget = await loadWidget(type);
    if ('thresholds' in language.widgets[type].properties || widget.setValue)
      expect(widget.describe).toBeDefined();
    expect(text).not.toMatch(/[\u2500-\u25ff\u2800-\u28ff\x1b]|error: /);
  },
);

it('tells of a pause, of what each step in time changes, and of the return', async () => {
  const { press, wait, set } = await listen(`
vars: {cpu: 42}
sources: {cpu: {data: "\${{ vars.cpu }}"}}
layout: {type: gauge, label: CPU, data: "\${{ cpu }}"}
`);
  const paused = expect.stringMatching(/^Paused at \d\d:\d\d:\d\d\.\d$/);
  await wait(2000);
  await set('cpu', 50);
  await wait(2000);
  expect(await press('p')).toEqual([paused, 'CPU, gauge, 50 percent']);
  expect([...(await wait(9000)), ...(await press('x'))]).toEqual([]);
  expect(await press('[')).toEqual([paused, 'CPU, gauge, 42 percent']);
  expect(await press('p')).toEqual(['Back in the present', 'CPU, gauge, 50 percent']);
});
