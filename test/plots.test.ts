import { expect, test } from 'vitest';
import { runInProcess } from '../scripts/run-in-process.ts';

async function snapshot(example: string, format: string, FORCE_COLOR?: string) {
  const args = ['snapshot', `docs/examples/${example}.yaml`, '--size=80x12', `--format=${format}`];
  const { code, stdout } = await runInProcess(args, { env: { NO_COLOR: undefined, FORCE_COLOR } });
  expect(code).toBe(0);
  return stdout;
}

test.each([
  ['stat', '1.5 GiB'],
  ['gauge', '6.2 GiB / 16 GiB'],
  ['sparkline', '38%'],
  ['chart', 'in 2.4 MiB/s'],
  ['bars', '● web   ● app'],
])('the %s example shows "%s"', async (example, words) => {
  expect(await snapshot(example, 'text')).toContain(words);
});

test('a colour of the theme, named in a file, reaches the widget', async () => {
  expect(await snapshot('gauge', 'ansi')).toMatch(/38;2;111;208;140[\d;]*m━/);
});

test('a bar fades in true colour, and is flat in 256', async () => {
  const shades = async (FORCE_COLOR) => {
    const rows = (await snapshot('gauge', 'ansi', FORCE_COLOR)).split('\n');
    return rows.find((row) => row.includes('█')).match(/█+/g).length;
  };
  expect(await shades('3')).toBeGreaterThan(10);
  expect(await shades('2')).toBe(1);
});
