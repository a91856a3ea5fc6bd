import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { folder } from './support/cli.ts';
import { BLUE, CLEAR, pixelAt, pngOf, RED, readSixel, replayKitty } from './support/images.ts';
import { CLI } from './support/pty.ts';
import { startShell } from './support/shell.ts';
import { emulateModernTerminal } from './support/terminal-replies.ts';

/** Red over blue, with the lower right clear. */
const FLAG = pngOf(40, 40, (x, y) => (y < 20 ? RED : x < 20 ? BLUE : CLEAR));
const BENEATH_PICTURE = '\u00a0';

const files = {
  'flag.png': FLAG,
  'dashboard.yaml': {
    keys: { d: { dialog: 'note' }, e: { exec: 'echo lent; read line' } },
    dialogs: { note: { layout: { type: 'text', data: 'A note' } } },
    pages: [
      { title: 'One', layout: { type: 'image', data: 'flag.png' } },
      { title: 'Two', layout: { type: 'text', data: 'No picture' } },
    ],
  },
};

function expectFlag(bitmap) {
  const at = (x, y) => pixelAt(bitmap, x * bitmap.width, y * bitmap.height);
  expect([at(0.25, 0.25), at(0.25, 0.75), at(0.75, 0.75)]).toEqual([RED, BLUE, CLEAR]);
}

test('kitty: sent once, and removed for a dialog, a page, a resize, exec, Ctrl-Z and exit', async () => {
  const shell = emulateModernTerminal(
    await startShell('bash', { cwd: folder(files).root, cols: 80 }),
  );
  const kitty = () => replayKitty(shell.output);
  const shows = (count: number) => shell.waitFor(() => kitty().placed.length === count);
  shell.type(`${process.execPath} ${CLI} run\r`);
  await shows(1);
  await shell.waitFor(BENEATH_PICTURE);
  const [{ bitmap, x, y, width, height }] = kitty().placed;
  expectFlag(bitmap);
  expect(width).toBe(2 * height);
  expect(shell.find(BENEATH_PICTURE)).toMatchObject({ x, y });

  for (const [away, text, back] of [
    ['d', 'A note', 'escape'],
    ['2', 'No picture', '1'],
  ]) {
    shell.press(away);
    await shell.waitFor(text);
    expect(kitty().placed).toEqual([]);
    shell.press(back);
    await shows(1);
  }
  expect(kitty().sent).toBe(1);

  shell.resize(80, 16);
  await shell.waitFor(() => kitty().placed[0]?.height === height - 8);
  expect(kitty()).toMatchObject({ stored: 1, placed: { length: 1 } });

  for (const [away, text, back] of [
    ['e', 'lent', '\r'],
    ['ctrl+z', 'Stopped', 'fg\r'],
  ]) {
    shell.press(away);
    await shell.waitFor(text);
    expect(kitty()).toMatchObject({ stored: 0, placed: [] });
    shell.type(back);
    await shows(1);
  }
  shell.press('q');
  await shell.waitForPrompt();
  expect(kitty()).toMatchObject({ stored: 0, placed: [] });
});

test.each(['iterm', 'sixel'])('%s: shown on blank cells, and written over to go', async (kind) => {
  const pty = emulateModernTerminal(folder(files).run(), {
    name: kind === 'iterm' ? 'iTerm2 3.5' : 'foot',
  });
  const { parser, buffer } = pty.terminal;
  const sent = [];
  const note = (bitmap) =>
    sent.push({ bitmap, x: buffer.active.cursorX, y: buffer.active.cursorY }) > 0;
  parser.registerOscHandler(1337, (text) =>
    note(PNG.sync.read(Buffer.from(text.split(':')[1], 'base64'))),
  );
  parser.registerDcsHandler({ final: 'q' }, (text) => note(readSixel(text)));
  // Swallows the query with which the script answers for kitty graphics.
  parser.registerDcsHandler({ intermediates: '+', final: 'q' }, () => true);

  await pty.waitFor(() => sent.length === 1);
  expectFlag(sent[0].bitmap);
  expect(sent[0]).toMatchObject(pty.find(BENEATH_PICTURE));
  expect(pty.text()).not.toContain('▄');
  for (const [away, text, back] of [
    ['d', 'A note', 'escape'],
    ['2', 'No picture', '1'],
  ]) {
    pty.press(away);
    await pty.waitFor(text);
    await pty.waitForGone(BENEATH_PICTURE);
    pty.press(back);
    await pty.waitFor(BENEATH_PICTURE);
  }
  await pty.waitFor(() => sent.length === 3);
});

test('a frame that stays below the prompt is left in cells', async () => {
  const pty = emulateModernTerminal(folder(files).run(['--inline', '12']));
  await pty.waitFor(BENEATH_PICTURE);
  pty.press('q');
  await pty.exited;
  expect(replayKitty(pty.output)).toMatchObject({ sent: 1, stored: 0, placed: [] });
  expect(pty.text()).toContain('▄▄▄▄');
});

test('a snapshot draws a data: URL in cells, beside a file that is damaged', async () => {
  const children = [`data:image/png;base64,${FLAG.toString('base64')}`, 'cut.png'].map((data) => ({
    type: 'image',
    data,
  }));
  const here = folder({
    'cut.png': FLAG.subarray(0, 60),
    'dashboard.yaml': { layout: { type: 'row', children } },
  });
  const { stdout } = await here.tui('snapshot', 'dashboard.yaml', '--size', '100x6');
  expect(stdout).toMatch(/ ▄{12} .*the PNG image is damaged or cut short/);
});
