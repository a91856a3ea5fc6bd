import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { manualClock } from '../api/manual-clock.ts';
import { readAccessibility } from '../runtime/app/accessibility.ts';
import { App } from '../runtime/app/app.ts';
import { NO_LOGGER } from '../runtime/data/logger.ts';
import { formatColor } from '../runtime/screen/color.ts';
import { BLINK, INVERSE } from '../runtime/screen/style.ts';
import { headlessTerminal } from '../runtime/terminal/headless.ts';
import { folder } from './support/cli.ts';
import { loadValid } from './support/mount.ts';
import { start } from './support/pty.ts';

async function show(dashboard, env, height = 12) {
  const clock = manualClock();
  const terminal = Object.assign(headlessTerminal({ width: 50, height }), {
    depth: env.NO_COLOR ? 'none' : 'truecolor',
  });
  const accessibility = readAccessibility({}, env);
  const app = new App(await loadValid(dashboard), {
    terminal,
    clock,
    accessibility,
    logger: NO_LOGGER,
    quit() {},
  });
  onTestFinished(() => app.stop());
  await clock.advance(20);
  return {
    app,
    clock,
    text: () => terminal.picture.rows().join('\n'),
    cell: (x, y) => terminal.picture.cell(x, y),
    /** The page above its last row, without its colours. */
    shapes: () =>
      Array.from({ length: 50 * (height - 2) }, (_, at) => {
        const { glyph, attributes } = terminal.picture.cell(at % 50, Math.floor(at / 50));
        return [glyph, attributes & INVERSE];
      }),
    press(key) {
      terminal.send({ type: 'key', key });
      return clock.advance(20);
    },
  };
}

const NO_COLOR = { NO_COLOR: '1' };

it('narrates in a terminal with nothing but lines', async () => {
  const here = folder({
    cpu: '42',
    'd.yaml': `
layout:
  type: column
  children:
    - {type: gauge, title: CPU, source: {command: cat cpu}}
    - {type: list, title: Hosts, data: [web1, web2]}
`,
  });
  const app = start(['run', 'd.yaml'], { cwd: here.path('.'), env: { TUI_ACCESSIBLE: '1' } });
  await app.waitFor('CPU, gauge, 42 percent');
  app.press('down');
  await app.waitFor(/^web2, 2 of 2/m);
  rmSync(here.path('cpu'));
  app.press('r');
  await app.waitFor('CPU, gauge, 42 percent, stale: ');
  here.write('cpu', '42');
  app.press('r');
  await app.waitFor('CPU, gauge, 42 percent, up to date');
  app.press('q');
  expect((await app.exited).exitCode).toBe(0);
  // Bracketed paste stays, so that pasted text is not taken for commands.
  expect(app.output.replace(/\x1b\[\?2004[hl]/g, '')).toMatch(/^[ -~\r\n]+$/);
  expect((await here.tui('snapshot', 'd.yaml', '--accessible')).stdout).toBe(
    'CPU, gauge, 42 percent\nHosts, list, 2 items\nweb1\nweb2\n',
  );
});

it('puts the example of image in words, without graphics', async () => {
  const { stdout } = await folder().tui(
    'snapshot',
    resolve('docs/examples/image.yaml'),
    '--accessible',
  );
  expect(stdout).toMatch(/^(?:[\w ]+, image, \d+ by \d+ pixels\n)+$/);
});

it('keeps still with reduced motion', async () => {
  const layout = {
    type: 'column',
    children: [{ type: 'text', data: 'hi', style: 'blink' }, { type: 'spinner' }],
  };
  for (const isReduced of [false, true]) {
    const { app, clock, cell } = await show(
      { layout },
      { TUI_REDUCED_MOTION: isReduced ? '1' : '0' },
    );
    app.toasts.show('Busy', 'working');
    await clock.advance(20);
    expect([clock.pending > 0, (cell(0, 0).attributes & BLINK) > 0]).toEqual([
      !isReduced,
      !isReduced,
    ]);
  }
});

it('holds high contrast over any theme and colours', async () => {
  const layout = { type: 'text', data: 'hi', colors: { foreground: '#333333' } };
  const { cell, press, text } = await show({ theme: 'light', layout }, { TUI_HIGH_CONTRAST: '1' });
  await press('t');
  expect(text()).toContain('Theme: high-contrast');
  expect([cell(0, 0).fg, cell(0, 0).bg].map(formatColor)).toEqual(['#ffffff', '#000000']);
});

const thresholds = { 70: 'warning', 90: 'bold,error' };

it.each([
  ...['gauge', 'stat', 'progress', 'lcd', 'donut'].map((type) => ({ type, data: 95, thresholds })),
  ...['sparkline', 'chart', 'histogram'].map((type) => ({ type, data: [95, 95], thresholds })),
  ...['bars', 'gauge-list'].map((type) => ({ type, data: { a: 95 }, thresholds })),
  { type: 'table', data: [{ a: 95 }], columns: [{ key: 'a', thresholds }] },
])('marks a threshold in a $type only where colour cannot', async (layout) => {
  expect((await show({ layout }, NO_COLOR)).text()).toContain('!!');
  expect((await show({ layout, theme: 'mono' }, {})).text()).toContain('!!');
  expect((await show({ layout }, {})).text()).not.toContain('!');
});

it('tells series apart without colour', async () => {
  const series = [
    { label: 'in', data: [1, 2, 3] },
    { label: 'out', data: [6, 5, 4] },
  ];
  for (const type of ['bars', 'stacked-bars', 'gauge-list']) {
    const text = (await show({ layout: { type, series } }, NO_COLOR)).text();
    expect(text).toMatch(/█ in +▒ out\n[\s\S]*▒/);
  }
  const text = (await show({ layout: { type: 'chart', series } }, NO_COLOR)).text();
  expect(text).toMatch(/1 in 3 +2 out 4/);
  for (const number of '12') expect(text).toMatch(new RegExp(`[⠁-⣿]${number}|${number}[⠁-⣿]`));
});

const LONG = 'line\n'.repeat(30);

it.each([
  { type: 'text', title: 'T' },
  { type: 'text', title: 'T', border: false },
  { type: 'text', title: 'T', border: 'ascii' },
  { type: 'text', title: 'T', border: 'thick' },
  { type: 'text', title: 'T', colors: { border: 'red' } },
  { type: 'text', data: LONG },
  { type: 'scroll', children: [{ type: 'text', data: LONG }] },
  { type: 'list', data: ['a'] },
  { type: 'list', data: [] },
  { type: 'tabs', children: [{ type: 'text' }] },
  { type: 'calendar' },
  { type: 'log', data: 'a' },
  { type: 'chart', data: [1, 2] },
  { type: 'checkbox', label: 'a' },
])('shows focus without colour in %j', async (node) => {
  const layout = {
    type: 'column',
    children: [node, { type: 'button', id: 'b', label: 'b', size: 1 }],
  };
  const { app, shapes, press } = await show({ layout }, NO_COLOR);
  const { navigation } = app.view;
  navigation.focus(navigation.tabStops.at(-1));
  await press('f9');
  const blurred = shapes();
  await press('tab');
  expect(shapes()).not.toEqual(blurred);
});
