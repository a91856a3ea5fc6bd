import { expect, test } from 'vitest';
import { startShell } from '../support/shell.ts';
import { buildProbe } from '../support/start-tty-probe.ts';

const { COMMAND, runIn } = buildProbe();

async function startInline(before: string, options = {}) {
  const env = { INLINE: '3', PLACES: '1', TASK: 'echo from the task', RUN: COMMAND };
  const shell = await startShell('dash', { cols: 60, rows: 8, env, ...options });
  await runIn(shell, `${before}; eval $RUN`);
  const rows = () => shell.rows().map((row) => row.replace(/^probe \d+ (\S+).*/, 'probe $1'));
  return { shell, rows };
}

test.each([true, false])(
  'it scrolls room for itself, and stays above the next prompt (answers: %s)',
  async (answers) => {
    const { shell, rows } = await startInline('seq 20', { answers });
    shell.press('up');
    await shell.waitFor(/^up$/m);
    expect(rows()).toEqual(['16', '17', '18', '19', '20', 'probe 60x3', 'up', '']);
    shell.press('q');
    await shell.waitForPrompt();
    expect(rows()).toEqual(['17', '18', '19', '20', 'probe 60x3', 'up', '', 'ready>']);
    expect([shell.isRestored(), shell.output.includes('?1049')]).toEqual([true, false]);
    // Without a reply there is no telling where a click fell.
    expect(shell.output.includes('?1000h')).toBe(answers);
  },
);

test('a row that was begun is left as it is', async () => {
  const { rows } = await startInline('printf begun');
  expect(rows().slice(1, 4)).toEqual(['begun', 'probe 60x3', '']);
});

test('the mouse counts from its corner, and only a drag reaches outside', async () => {
  const { shell } = await startInline('seq 2');
  await shell.waitFor(() => shell.modes.has(1006));
  shell.wheel(0, 1, 'up');
  shell.write('\x1b[<0;1;1M\x1b[<0;5;5M\x1b[<32;5;1M\x1b[<0;5;1m\x1b[<35;5;8M');
  await shell.waitFor(/^press@4,1 drag@4,-3 release@4,-3 move@-1,-1$/m);
});

test('a resize leaves one copy, no taller than the terminal, and the mouse in place', async () => {
  const { shell, rows } = await startInline('seq 20');
  for (const [cols, height] of [
    [40, 5],
    [50, 2],
    [70, 9],
  ]) {
    shell.resize(cols, height);
    const first = `probe ${cols}x${Math.min(3, height)}`;
    await shell.waitFor(() => rows().includes(first));
    expect(rows().filter((row) => row.startsWith('probe'))).toEqual([first]);
    shell.wheel(cols - 1, rows().indexOf(first), 'up');
    await shell.waitFor((text) => text.includes(`up@${cols - 1},0`));
  }
});

test('it makes way for a program or the shell, and comes back below what they print', async () => {
  const { shell, rows } = await startInline('true', { rows: 12 });
  shell.press('e');
  await shell.waitFor('ended:0');
  expect(rows().slice(1, 3)).toEqual(['from the task', 'probe 60x3']);
  shell.press('ctrl+z');
  await shell.waitForPrompt();
  expect([shell.isRestored(), shell.text().includes('probe 60x3')]).toEqual([true, false]);
  shell.type('fg\r');
  await shell.waitFor('60x3');
  const top = rows().indexOf('probe 60x3');
  expect(top).toBeGreaterThan(rows().indexOf('ready> fg'));
  shell.wheel(2, top + 2, 'down');
  await shell.waitFor('down@2,2');
});
