import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { formatColor } from '../runtime/screen/color.ts';
import { folder } from './support/cli.ts';
import { CLI, start, startProgram } from './support/pty.ts';
import { startShell, waitForState } from './support/shell.ts';
import { emulateModernTerminal } from './support/terminal-replies.ts';

const DASHBOARD = 'layout: {type: text, border: rounded, data: "{#3498db}hello"}';

/** Loaded before the CLI: tells its pid, makes it crash on a signal, and hangs a thread on a FIFO. */
const PRELOAD = `
  import { existsSync, open, writeFileSync } from 'node:fs';
  writeFileSync('pid', String(process.pid));
  if (existsSync('fifo')) open('fifo', () => {});
  process.on('SIGUSR2', () => { throw new Error('boom'); });
  process.on('SIGALRM', () => { Promise.reject(new Error('boom')); });
`;
const RUN = `"${process.execPath}" --import ./preload.mjs "${CLI}" run`;

function project() {
  const cwd = mkdtempSync(join(tmpdir(), 'tui-terminal-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, 'dashboard.yaml'), DASHBOARD);
  writeFileSync(join(cwd, 'preload.mjs'), PRELOAD);
  writeFileSync(
    join(cwd, 'package.json'),
    JSON.stringify({ scripts: { start: `true && ${RUN}` } }),
  );
  return cwd;
}

async function runInShell(command = RUN) {
  const cwd = project();
  const shell = await startShell('dash', { cwd, env: { npm_config_update_notifier: 'false' } });
  const settings = await shell.run('stty -g');
  shell.type(`${command}\r`);
  await shell.waitFor('hello');
  expect(shell.isRestored()).toBe(false);
  const pid = Number(readFileSync(join(cwd, 'pid'), 'utf8'));

  return {
    shell,
    pid,
    /** By a key, or by a signal. */
    send: (what: string) => (what.startsWith('SIG') ? process.kill(pid, what) : shell.press(what)),
    async expectRestored() {
      await shell.waitForPrompt();
      expect(shell.isRestored()).toBe(true);
      expect(shell.text()).not.toContain('hello');
      expect(await shell.run('stty -g')).toBe(settings);
    },
  };
}

test.each([
  ['q', 0],
  ['ctrl+c', 0],
  ['SIGINT', 130],
  ['SIGTERM', 143],
  ['SIGQUIT', 131],
  ['SIGHUP', 129],
])('the terminal is restored after %s', async (ending, code) => {
  const { shell, send, expectRestored } = await runInShell(`${RUN}; echo "status $?."`);
  send(ending);
  await expectRestored();
  expect(shell.text()).toContain(`status ${code}.`);
});

test.each([
  ['an exception', 'SIGUSR2'],
  ['a rejected promise', 'SIGALRM'],
])('after %s, the terminal is restored and the cause can be read', async (_, signal) => {
  const { shell, send, expectRestored } = await runInShell();
  send(signal);
  await expectRestored();
  expect(shell.text()).toMatch(/^tui: internal error: boom/m);
});

test.each([
  ['ctrl+z', 'alone', RUN],
  ['SIGTSTP', 'alone', RUN],
  ['ctrl+z', 'under npm', 'npm start'],
])('%s gives the shell its terminal, and fg takes it back (%s)', async (stop, _, command) => {
  const { shell, pid, send, expectRestored } = await runInShell(command);
  for (let round = 0; round < 2; round++) {
    send(stop);
    await waitForState(pid, 'T');
    await expectRestored();
    shell.type('fg\r');
    await shell.waitFor('hello');
    expect(shell.isRestored()).toBe(false);
  }
  send('q');
  await expectRestored();
});

test('it exits when its terminal is closed', async () => {
  const tui = start(['run'], { cwd: project() });
  await tui.waitFor('hello');
  tui.hangUp();
  expect((await tui.exited).signal).toBe(0);
});

test('it exits when its terminal is gone, even if no signal says so', async () => {
  // Only the session's leader is sent SIGHUP, and this one ignores it.
  const leader = startProgram('sh', ['-c', `trap '' HUP; ${RUN}; exit $?`], { cwd: project() });
  await leader.waitFor('hello');
  leader.hangUp();
  expect(await leader.exited).toEqual({ exitCode: 0, signal: 0 });
});

test.each([
  [{}, '#3498db'],
  [{ COLORTERM: undefined }, '68'],
  [{ COLORTERM: undefined, TERM: 'linux' }, 'bright-blue'],
  [{ FORCE_COLOR: '2' }, '68'],
  [{ NO_COLOR: '1' }, 'default'],
])('with %o, #3498db shows as %s', async (env, color) => {
  const tui = start(['run'], { cwd: project(), env });
  await tui.waitFor('hello');
  const { x, y } = tui.find('hello');
  expect(formatColor(tui.cell(x, y).fg)).toBe(color);
});

test('it fills the terminal at each new size', async () => {
  const tui = start(['run'], { cwd: project() });
  await tui.waitFor('hello');
  for (const [cols, rows] of [
    [40, 10],
    [100, 30],
    [2, 1],
    [30, 8],
  ]) {
    tui.resize(cols, rows);
    if (rows === 1) continue;
    const across = '─'.repeat(cols - 2);
    await tui.waitFor(
      () => tui.rows()[0] === `╭${across}╮` && tui.rows()[rows - 2] === `╰${across}╯`,
    );
    expect(tui.rows()[1]).toMatch(/^│ ?hello +│$/);
  }
});

test.each([
  // Only a later Node can give a code of its own choosing without waiting for the thread.
  ['q', process.execve ? 0 : 143],
  ['SIGHUP', 129],
])('%s ends it even while a file operation is stuck', async (ending, code) => {
  const { shell, send, expectRestored } = await runInShell(
    `mkfifo fifo; ${RUN}; echo "status $?."`,
  );
  send(ending);
  await expectRestored();
  expect(shell.text()).toContain(`status ${code}.`);
});

test.each([
  [{}, '#3498db'],
  [{ FORCE_COLOR: '2' }, '68'],
  [{ NO_COLOR: '1' }, 'default'],
])(
  'on a terminal that tells of its true colour, with %o, #3498db shows as %s',
  async (env, color) => {
    const tui = emulateModernTerminal(
      start(['run'], { cwd: project(), env: { COLORTERM: undefined, ...env } }),
    );
    await tui.waitFor(() => tui.output.includes('\x1b_G') && tui.text().includes('hello'));
    // The help comes after the replies, and so after whatever they change.
    await new Promise((resolve) => tui.terminal.write('', resolve));
    tui.press('?');
    await tui.waitFor('Dashboard');
    const { x, y } = tui.find('hello');
    expect(formatColor(tui.cell(x, y).fg)).toBe(color);
  },
);

test('where the locale is not UTF-8, it writes only ASCII', async () => {
  const tui = start(['run'], { cwd: project(), cols: 12, rows: 4, env: { LC_ALL: 'C' } });
  await tui.waitFor('hello');
  expect(tui.rows()[0]).toBe('+----------+');
  expect(tui.output).toMatch(/^[\0-~]+$/);
});

test('--inline leaves its last frame above the next prompt', async () => {
  const { shell, send } = await runInShell(`${RUN} --inline 4`);
  send('q');
  await shell.waitForPrompt();
  const { y } = shell.find('hello');
  expect(
    shell
      .rows()
      .slice(y - 1, y + 4)
      .map((row) => row.trim()[0]),
  ).toEqual(['╭', '│', '│', '╰', 'r']);
  expect([shell.isRestored(), shell.text().includes('answer 1')]).toEqual([true, true]);
});

test('--inline leaves behind what the key that quit it did', async () => {
  const keys = { x: [{ set: { word: 'after' } }, { quit: true }] };
  const layout = { type: 'text', data: '${{ vars.word }}' };
  const here = folder({ 'dashboard.yaml': { vars: { word: 'before' }, keys, layout } });
  const tui = here.run(['--inline', '3']);
  await tui.waitFor('before');
  tui.press('x');
  await tui.exited;
  expect(tui.text()).toContain('after');
});

test.each(['0', 'tall', '-3'])('--inline %s is wrong usage', async (rows) => {
  const tui = start(['run', '--inline', rows], { cwd: project(), cols: 120 });
  expect((await tui.exited).exitCode).toBe(2);
  expect(tui.text()).toContain('Give a number of rows, 1 or more.');
});
