import { expect, test } from 'vitest';
import { startShell } from '../support/shell.ts';
import { buildProbe } from '../support/start-tty-probe.ts';
import { delayReplies, emulateModernTerminal } from '../support/terminal-replies.ts';

const { COMMAND, startProbe, runIn } = buildProbe();

const GRAPHICS_QUERY = '\x1b_G';
const count = (text: string, part: string) => text.split(part).length - 1;

/** A key is sent behind every reply so far, so once it shows they have all been read. */
async function catchUp(probe, key = 'end') {
  await new Promise((resolve) => probe.terminal.write('', resolve));
  probe.press(key);
  await probe.waitFor(new RegExp(`${key}$`, 'm'));
}

async function startModern(changes = {}, options = {}) {
  const probe = await startProbe(options, (pty) => emulateModernTerminal(pty, changes));
  await probe.waitFor(() => probe.output.includes(GRAPHICS_QUERY));
  await catchUp(probe);
  return probe;
}

test('what a terminal offers is turned on once, and all is turned off again', async () => {
  const probe = await startModern();
  expect(probe.script.keyboards).toEqual({ normal: [], alternate: [5] });
  expect([...probe.modes]).toEqual(expect.arrayContaining([1003, 1004, 2004, 2027, 2031, 2048]));
  expect(probe.output).toMatch(/\x1b\[\?2026h.*end.*\x1b\[\?2026l$/s);
  probe.write('\x1b[1089::99;5u');
  await probe.waitFor('end ctrl+c');
  probe.press('q');
  await probe.exited;
  expect(probe.script.keyboards).toEqual({ normal: [], alternate: [] });
  expect([...probe.modes].sort()).toEqual([25, 7]);
});

test('Unicode core stays on if it was found on, and a mode that is refused stays off', async () => {
  const probe = await startModern({ modes: { 2026: 0, 2027: 1, 2031: 4, 2048: 0 } });
  probe.press('q');
  await probe.exited;
  expect(probe.output).not.toMatch(/\?20(26|27|31|48)[hl]/);
});

test('a silent terminal gets its frame, its keys and none of the newer modes', async () => {
  const probe = await startProbe({ answers: false });
  probe.press('up');
  await probe.waitFor(/^up$/m);
  probe.press('q');
  expect([await probe.exited, probe.isRestored()]).toEqual([{ exitCode: 0, signal: 0 }, true]);
  expect(probe.output).not.toMatch(/\?20(26|27|31|48)h|>5u|\x1b_G|\x1bP/);
  expect(count(probe.output, '\x1b[c')).toBe(1);
});

test('a terminal that stayed silent is not queried again, so nothing more is waited for', async () => {
  const probe = await startProbe({ answers: false, env: { TASK: 'true' } });
  probe.press('e');
  await probe.waitFor('ended:0');
  probe.press('q');
  await probe.exited;
  expect(count(probe.output, '\x1b[c')).toBe(1);
});

test('the queries end in DA1, and what they may have printed is cleared before the frame', async () => {
  const { output } = await startProbe({ answers: false });
  expect(output).toMatch(/\$p.*\x1b\[6n\x1b\[c\x1b\[m\x1b\[2J\x1b\[Hprobe/s);
});

test('late replies count, and none of them is a key', async () => {
  const probe = await startProbe({ answers: false }, (pty) =>
    delayReplies(emulateModernTerminal(pty)),
  );
  await catchUp(probe, 'home');
  await probe.releaseReplies();
  await probe.waitFor(() => probe.output.includes(GRAPHICS_QUERY));
  await catchUp(probe);
  expect(probe.rows()[1].replaceAll('resize ', '')).toBe('home dark end');
  expect(probe.script.keyboards.alternate).toEqual([5]);
});

test('a cursor report is not F3, and F3 is not a cursor report', async () => {
  const modern = await startModern();
  expect(modern.text()).not.toContain('f3');
  const silent = await startProbe({ answers: false });
  for (const probe of [modern, silent]) {
    probe.write('\x1b[1;3R');
    await probe.waitFor('alt+f3');
  }
});

test.each([
  ['quit', ''],
  ['hand-over', 'read -r line; echo "read <$line>"'],
])('replies that come after an instant %s reach nobody else', async (AT_ONCE, TASK) => {
  const env = { AT_ONCE, TASK, SSH_CONNECTION: 'slow' };
  const shell = delayReplies(
    emulateModernTerminal(await startShell('dash', { answers: false, env })),
  );
  shell.type(`${COMMAND}\r`);
  await shell.waitFor(() => shell.output.includes('\x1b[?1049l'));
  await shell.releaseReplies();
  if (TASK) {
    // Right behind the replies, while the tty is still raw and turns no Enter into a line feed.
    shell.type('typed\n');
    await shell.waitFor('ended:0');
    expect(shell.output).toContain('read <typed>');
    shell.press('q');
  }
  expect(await shell.run('echo clean')).toBe('clean');
  expect(shell.output).not.toMatch(/\^\[|modern/);
});

test('a kitty key that was on its way at exit does not reach the shell', async () => {
  const shell = emulateModernTerminal(await startShell('dash'));
  await runIn(shell);
  await shell.waitFor(() => shell.script.keyboards.alternate.length > 0);
  // Pressed at the last moment before the terminal leaves the mode.
  shell.terminal.parser.registerCsiHandler({ prefix: '<', final: 'u' }, () => {
    shell.write('\x1b[99;5u');
    return false;
  });
  shell.press('q');
  expect(await shell.run('echo clean')).toBe('clean');
  expect(shell.output).not.toContain('99;5u');
});

test('Apple Terminal is queried for no mode, and a console for nothing but DA1 and its cursor', async () => {
  const apple = await startProbe({ env: { TERM_PROGRAM: 'Apple_Terminal' } });
  const console = await startProbe({ env: { TERM: 'linux' } });
  for (const probe of [apple, console]) await catchUp(probe);
  expect(apple.output).not.toMatch(/\$p|\x1bP|\x1b_|\]66/);
  expect(console.output).not.toMatch(/\$p|\x1b[\]P_]|\[[>?]\d*[qu]/);
});

test('tmux is sent no graphics query, even over ssh, where only its reply gives it away', async () => {
  const probe = await startProbe({}, (pty) => emulateModernTerminal(pty, { name: 'tmux 3.4' }));
  await catchUp(probe);
  probe.press('d');
  await probe.waitFor(() => probe.output.includes('\x1bPtmux;\x1b\x1b]9;Disk: full\x07\x1b\\\x07'));
  expect(probe.output).not.toContain(GRAPHICS_QUERY);
});

test('the scheme follows the background, whatever the desktop prefers', async () => {
  const probe = await startModern({}, { env: { COLORFGBG: '0;15' } });
  expect(probe.rows()[1]).toMatch(/^dark /);
  const queryCount = count(probe.output, ']11;?');
  probe.write('\x1b[?997;2n');
  await probe.waitFor(() => count(probe.output, ']11;?') > queryCount);
  await catchUp(probe, 'home');
  probe.script.background = 'ffff/ffff/eeee';
  probe.write('\x1b[?997;2n');
  await probe.waitFor(/end home light$/m);
});

test('without a background colour, the scheme that the terminal reports is used', async () => {
  const probe = await startModern({ background: undefined, scheme: 2 });
  expect(probe.rows()[1]).toMatch(/^light /);
  probe.write('\x1b[?997;1n');
  await probe.waitFor('end dark');
});

test('losing the focus ends hover, and regaining it finds a new background', async () => {
  const probe = await startModern({ modes: {} }, { env: { PLACES: '1' } });
  probe.script.background = 'ff/ff/ff';
  probe.write('\x1b[O\x1b[I');
  await probe.waitFor(/end move@-1,-1 light$/m);
});

test('a size that the terminal reports is used without any signal', async () => {
  const probe = await startModern();
  probe.write('\x1b[48;10;60;200;600t');
  await probe.waitFor('60x10');
  probe.write('\x1b[48;99999;99999;0;0t');
  await probe.waitFor('2000x1000');
});

test('the pointer is set on change only, and given back', async () => {
  const probe = await startProbe();
  probe.press('p', 'p', 'q');
  await probe.exited;
  expect(probe.output.match(/(?<=\]22;)\w*/g)).toEqual(['pointer', 'text', '']);
});
