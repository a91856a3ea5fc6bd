import { expect, it } from 'vitest';
import { parseColor } from '../runtime/screen/color.ts';
import { folder } from './support/cli.ts';
import { start } from './support/pty.ts';

const layout = { type: 'text', data: '{primary}hello' };

/** Holds once the dashboard's word is in a colour. */
const shows = (app, color) => () => {
  if (!app.text().includes('hello')) return false;
  const { x, y } = app.find('hello');
  return app.cell(x, y).fg === parseColor(color);
};

it('edits a theme by key and mouse, and a dashboard running elsewhere follows the save', async () => {
  const theme = '# mine\nextends: dark\ncolors:\n  primary: "#5cb3ff" # accent\n';
  const here = folder({ 'mine.yaml': theme, 'dashboard.yaml': { theme: 'mine.yaml', layout } });
  const elsewhere = here.run();
  const app = start(['edit-theme', 'mine.yaml', '--preview', 'dashboard.yaml'], { cwd: here.root });
  await app.waitFor('Preview');
  await app.waitFor(shows(app, '#5cb3ff'));

  app.type('jjjjjj#223');
  await app.waitFor(shows(app, '#222233'));
  app.type('x\r');
  await app.waitFor('unknown colour');
  app.press('backspace', 'enter');
  await app.waitFor('✗ needs 4.5:1');
  app.type('f');
  await app.waitFor('Contrast 4.5:1 ✓');
  app.type('uu');
  await app.waitFor(shows(app, '#5cb3ff'));
  app.type('UL');
  await app.waitForGone('#223 ');
  const { x, y } = app.find('Lightness l');
  app.click(x + 12, y);
  await app.waitFor('  0%');

  app.type('\rff8000\rd');
  await app.waitFor('Preview · 256 colours');
  await app.waitFor(shows(app, '208'));
  app.type('ddvvvv');
  await app.waitFor(shows(app, '#a3a3a3'));
  app.type('q');
  await app.waitFor('Drop 1 unsaved change to mine.yaml?');
  app.type('ns');
  await elsewhere.waitFor(shows(elsewhere, '#ff8000'));
  const saved = theme.replace('#5cb3ff', '#ff8000');
  expect(here.read('mine.yaml')).toBe(saved);

  app.type('H');
  await app.waitFor('1 unsaved');
  here.write('mine.yaml', `${saved}# theirs\n`);
  app.type('s');
  await app.waitFor('Not saved');
  app.press('ctrl+c');
  expect((await app.exited).exitCode).toBe(0);
  expect(here.read('mine.yaml')).toBe(`${saved}# theirs\n`);
});

it('creates a missing file, and keeps its controls readable whatever the draft is', async () => {
  const here = folder();
  const app = start(['edit-theme', 'new.conf', '--from', 'nord'], { cwd: here.root });
  await app.waitFor('CRITICAL');
  expect(here.read('new.conf')).toContain('background = #2e3440\n');
  const { x, y } = app.find('surface   ');
  const before = app.cell(x, y);
  app.type('\rforeground\r');
  await app.waitFor('Text on it 1.0:1');
  expect(app.cell(x, y)).toEqual(before);
  app.type('qy');
  expect((await app.exited).exitCode).toBe(0);
});

it('opens over a running dashboard, on a copy of a built-in theme and then on that file', async () => {
  const here = folder({ 'dashboard.yaml': { theme: 'dark', layout } });
  const app = here.run([], { env: { XDG_CONFIG_HOME: here.root } });
  await app.waitFor('hello');
  app.type('T');
  await app.waitFor('my-dark.yaml · new');
  app.type('jjjjjj#ff8000\rs');
  await app.waitFor('Saved my-dark.yaml');
  expect(here.read('tui/themes/my-dark.yaml')).toContain('primary: "#ff8000"');
  app.type('q');
  await app.waitForGone('Preview');
  await app.waitFor(shows(app, '#ff8000'));

  app.type('T');
  await app.waitFor('my-dark.yaml ─');
  app.type('jjjjjj#00ff00\r');
  await app.waitFor(shows(app, '#00ff00'));
  app.type('Ty');
  await app.waitForGone('Preview');
  await app.waitFor(shows(app, '#ff8000'));
});

it("refuses a built-in theme's name, and a run without a terminal", async () => {
  const here = folder();
  const [builtIn, piped] = await Promise.all(
    ['nord', 'a.yaml'].map((file) => here.tui('edit-theme', file)),
  );
  expect(builtIn).toMatchObject({ code: 2, stderr: expect.stringContaining('--from nord') });
  expect(piped).toMatchObject({ code: 2, stderr: 'tui: edit-theme needs a terminal to run in\n' });
});

it('lists an ANSI name whole', async () => {
  const app = start(['edit-theme', 'new.yaml', '--from', 'default'], { cwd: folder().root });
  await app.waitFor(/muted +bright-black/);
  app.type('q');
  expect((await app.exited).exitCode).toBe(0);
});
