import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder } from './support/cli.ts';
import { start } from './support/pty.ts';
import { emulateModernTerminal } from './support/terminal-replies.ts';

async function report(options, prepare = (pty) => pty) {
  const tui = prepare(start(['doctor'], { rows: 40, ...options }));
  expect([await tui.exited, tui.isRestored()]).toEqual([{ exitCode: 0, signal: 0 }, true]);
  return tui.text().trimEnd().split('\n');
}

test('it prints what a terminal says that it can do, and nothing of the asking', async () => {
  expect(await report({ env: { COLORTERM: undefined } }, emulateModernTerminal)).toEqual([
    'Terminal    modern(1.0)',
    'Size        80x40 cells, each 10x20 pixels',
    'Colour      true colour',
    'Background  dark (#112233)',
    'Glyphs      Unicode',
    '',
    'Input',
    '  Kitty keyboard           yes',
    '  Bracketed paste          yes',
    '  Mouse                    yes',
    '  Mouse motion             yes',
    '  Focus events             yes',
    '  In-band resize           yes',
    '  Colour-scheme updates    yes',
    '',
    'Drawing',
    '  Synchronized output      yes',
    '  Unicode core             yes',
    '  Explicit width           yes',
    '  Styled underlines        yes',
    '  Hyperlinks               unknown  has no query; sent anyway',
    '',
    'Images',
    '  Kitty graphics           yes',
    '  Sixel                    yes',
    '  iTerm2 images            no',
    '',
    'Desktop',
    '  Clipboard                unknown  has no query; sent anyway',
    '  Notifications (OSC 9)    unknown  has no query; sent anyway',
    '  Pointer shapes           unknown  has no query; sent anyway',
  ]);
});

test('it says what happens in place of a missing feature', async () => {
  expect(await report({})).toContain('  Styled underlines        no       underlines are plain');
});

test('on a silent terminal it ends, and claims nothing', async () => {
  const rows = await report({ answers: false, env: { LANG: 'C', COLORFGBG: '0;15' } });
  expect(rows[0]).toMatch(/^The terminal answered no query/);
  expect(rows.join('\n')).toMatch(/Background +light\nGlyphs +ASCII/);
  expect(rows.filter((row) => / {2}(yes|no)\b/.test(row))).toEqual([]);
});

test('without a terminal it sends no query', async () => {
  const { code, stdout } = await folder().tui('doctor');
  expect([code, stdout.includes('\x1b')]).toEqual([0, false]);
  expect(stdout).toMatch(/^The output is not a terminal/);
});

test.each([
  ['0', 'no       in tmux, set -g allow-passthrough on', 'no'],
  ['on', 'unknown  has no query; sent anyway', 'yes'],
])(
  'in tmux with passthrough %s, it tells of the terminal outside',
  async (setting, notifies, draws) => {
    const here = folder({ tmux: `#!/bin/sh\necho '${setting}|external|xterm|ghostty 1.2'` });
    chmodSync(here.path('tmux'), 0o755);
    const env = { PATH: here.root, TMUX: 'socket', TMUX_PANE: '%1' };
    expect(
      await report({ env }, (pty) => emulateModernTerminal(pty, { name: 'tmux 3.4' })),
    ).toEqual(
      expect.arrayContaining([
        'Terminal    ghostty 1.2, through tmux',
        `  Notifications (OSC 777)  ${notifies}`,
        `  Kitty graphics           ${draws}`,
      ]),
    );
  },
);
