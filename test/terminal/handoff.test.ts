import { expect, test } from 'vitest';
import { startShell, waitForState } from '../support/shell.ts';
import { buildProbe } from '../support/start-tty-probe.ts';
import { emulateModernTerminal } from '../support/terminal-replies.ts';

const { COMMAND, runIn } = buildProbe();

const READ = 'echo "lent $(stty -g)."; read -r line; echo "read <$line>"';

async function handOver(TASK: string, { command = COMMAND, answers = true } = {}) {
  const shell = emulateModernTerminal(await startShell('dash', { env: { TASK }, answers }));
  const settings = await shell.run('stty -g');
  const pid = await runIn(shell, command);
  shell.press('e');
  await shell.waitFor(/^lent/m);
  return { shell, settings, pid };
}

test.each([
  ['a terminal that answers', {}],
  ['a silent terminal', { answers: false }],
  ['data on standard input', { command: `echo data | ${COMMAND} 2>/dev/null` }],
])('a program gets the terminal as it was found, and gives it back (%s)', async (_, options) => {
  const { shell, settings } = await handOver(`test -t 2 && ${READ}`, options);
  await shell.waitFor(`lent ${settings}.`);
  expect([shell.isRestored(), shell.script.keyboards.alternate]).toEqual([true, []]);
  expect(shell.text()).not.toContain('frame');
  shell.type('quiet keys\r');
  await shell.waitFor(/resize.* ended:0/);
  expect(shell.output).toContain('read <quiet keys>');
  expect([shell.isRestored(), shell.modes.has(1003)]).toEqual([false, true]);
  await expect
    .poll(() => shell.script.keyboards.alternate)
    .toEqual(options.answers === false ? [] : [5]);
  shell.press('up');
  await shell.waitFor(/ended:0.* up\b/);
});

test.each([
  ['ctrl+c', 'SIGINT'],
  ['ctrl+\\', 'SIGQUIT'],
])('%s ends the program and not us, and afterwards signals are ours again', async (key, signal) => {
  const { shell, pid } = await handOver('ulimit -c 0; echo lent; read -r line');
  shell.press(key);
  await shell.waitFor(`ended:${signal}`);
  process.kill(pid, 'SIGINT');
  expect(await shell.run('echo $?')).toBe('130');
});

test('Ctrl-Z stops both, and fg returns to the program', async () => {
  const { shell, pid } = await handOver(READ);
  shell.press('ctrl+z');
  await waitForState(pid, 'T');
  await shell.waitForPrompt();
  shell.resize(150, 20);
  shell.type('fg\rlater\r');
  await shell.waitFor(/150x20[\s\S]*ended:0/);
  expect(shell.output).toContain('read <later>');
});

test('what a killed program left of the settings is not passed on to the next', async () => {
  const { shell, settings } = await handOver(`${READ}; stty raw -echo; kill -9 $$`);
  shell.press('enter');
  await shell.waitFor('ended:SIGKILL');
  shell.press('ctrl+z');
  expect(await shell.run('stty -g')).toBe(settings);
});

test('closing meanwhile leaves the program its terminal, and never takes it back', async () => {
  const { shell, pid, settings } = await handOver(READ);
  const before = shell.output.length;
  process.kill(pid, 'SIGUSR2');
  await shell.waitFor('closed');
  shell.type('still here\r');
  await shell.waitFor('read <still here>');
  expect(await shell.run('stty -g')).toBe(settings);
  expect([shell.isRestored(), shell.output.slice(before).includes('frame')]).toEqual([true, false]);
});
