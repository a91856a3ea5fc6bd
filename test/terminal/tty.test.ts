import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startProgram } from '../support/pty.ts';
import { startShell, waitForState } from '../support/shell.ts';
import { buildProbe } from '../support/start-tty-probe.ts';

const { folder, PROBE, COMMAND, startProbe, runIn } = buildProbe();

async function startFlooded() {
  const cwd = mkdtempSync(join(folder, 'run-'));
  const probe = await startProbe({ cwd, cols: 200, rows: 50 });
  probe.stopReading();
  probe.press('f');
  await expect.poll(() => existsSync(join(cwd, 'flooded'))).toBe(true);
  return probe;
}

test('keys, mouse, paste and a lone Esc arrive, and closing lets the process end', async () => {
  const probe = await startProbe();
  expect(probe.isRestored()).toBe(false);
  probe.click(1, 1);
  probe.wheel(1, 1, 'down');
  probe.write('\x1b[200~q é\x1b[201~\x1b');
  await probe.waitFor('press release down q é escape');
  probe.press('q');
  expect(await probe.exited).toEqual({ exitCode: 0, signal: 0 });
  expect(probe.isRestored()).toBe(true);
});

test('keys come from the terminal when standard input is data, which is left unread', async () => {
  const probe = startProgram('sh', ['-c', `echo quiet | { ${COMMAND}; cat; }`]);
  await probe.waitFor('frame 1.');
  probe.press('up');
  await probe.waitFor(/^up$/m);
  probe.press('q');
  await probe.waitFor('quiet');
});

test('with no terminal to read, it draws and requests no reports', async () => {
  const child = spawn(process.execPath, [PROBE], { detached: true });
  onTestFinished(() => void child.kill());
  let output = '';
  child.stdout.on('data', (chunk) => {
    output += chunk;
  });
  await expect.poll(() => output).toContain('80x24 frame 1.');
  expect(output).not.toContain('\x1b[?1000h');
});

test('a terminal that stops reading blocks nothing, and the frames between are skipped', async () => {
  const probe = await startFlooded();
  probe.resumeReading();
  await probe.waitFor(/^drain$/m);
  // One noisy frame is about 200 kB.
  expect(probe.bytes).toBeLessThan(1_000_000);
  await probe.waitFor((text) => text.trimEnd().split('\n').length === 2);
});

test('an exit in the middle of a frame still restores the terminal', async () => {
  const probe = await startFlooded();
  probe.kill('SIGTERM');
  probe.resumeReading();
  await probe.exited;
  expect([probe.isRestored(), probe.text().trim()]).toEqual([true, '']);
});

test('a terminal that never reads again cannot stop an exit', async () => {
  const probe = await startFlooded();
  probe.kill('SIGTERM');
  expect(await probe.exited).toEqual({ exitCode: 143, signal: 0 });
});

test('a terminal that goes away is a hang-up', async () => {
  const probe = await startProbe({ env: { NOHUP: '1' } });
  probe.hangUp();
  expect(await probe.exited).toEqual({ exitCode: 7, signal: 0 });
});

test('mouse reports that were on their way at exit do not reach the shell', async () => {
  const shell = await startShell('dash', { answers: false });
  await runIn(shell);
  shell.wheel(1, 1, 'up');
  shell.press('q');
  await shell.waitFor(() => shell.output.endsWith('\x1b[c'));
  shell.wheel(1, 1, 'up');
  // One for the queries at the start, and one for the fence.
  shell.write('\x1b[?62c\x1b[?62c');
  expect(await shell.run('echo clean')).toBe('clean');
  expect(shell.text()).not.toMatch(/64;2|62c/);
});

test('even when killed outright, it leaves the shell’s descriptors blocking', async () => {
  // `cat` fails at once on a descriptor that was left non-blocking.
  const probe = startProgram('sh', [
    '-c',
    `${COMMAND}; stty sane; echo reading; cat; echo ended $?`,
  ]);
  await probe.waitFor('frame 1.');
  process.kill(Number(/probe (\d+)/.exec(probe.text())[1]), 'SIGKILL');
  await probe.waitFor('reading');
  probe.type('line\r');
  await probe.waitFor(/line\nline/);
  probe.press('ctrl+d');
  await probe.waitFor('ended 0');
});

test('with no shell to return to, as under ForceCommand, Ctrl-Z does nothing', async () => {
  const probe = await startProbe();
  probe.press('ctrl+z', 'up');
  await probe.waitFor(/^up$/m);
  expect(probe.output).not.toContain('\x1b[?1049l');
});

test('a resize while stopped is seen on resuming', async () => {
  const shell = await startShell('dash');
  await runIn(shell);
  shell.press('ctrl+z');
  await shell.waitForPrompt();
  shell.resize(90, 20);
  shell.type('fg\r');
  await shell.waitFor('90x20');
});

test('after SIGSTOP, which gives no warning, raw mode is taken again', async () => {
  // No reply must be on its way, as nothing could keep it from the shell.
  const shell = await startShell('bash', { answers: false });
  process.kill(await runIn(shell), 'SIGSTOP');
  await shell.waitFor('Stopped');
  shell.type('fg\r');
  await shell.waitFor(/^resize/m);
  shell.press('up');
  await shell.waitFor('resize up');
});

test('in the background it waits, and draws nothing over the shell', async () => {
  const shell = await startShell('bash');
  const settings = await shell.run('stty -g');
  const pid = await runIn(shell);
  shell.press('ctrl+z');
  await shell.waitForPrompt();
  shell.type('bg\r');
  await shell.waitFor(/&$/m);
  await waitForState(pid, 'T');
  expect(await shell.run('stty -g')).toBe(settings);
  shell.type('fg\r');
  await shell.waitFor(/^resize/m);
  shell.press('q');
  expect(await shell.run('stty -g')).toBe(settings);
});

test('a stopped job can be killed', async () => {
  const shell = await startShell('bash');
  const pid = await runIn(shell);
  shell.press('ctrl+z');
  await shell.waitForPrompt();
  shell.type('kill %1\r');
  await waitForState(pid, 'Z');
});
