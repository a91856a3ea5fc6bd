import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

function snapshot(example: string, format: string, env = {}) {
  const args = ['snapshot', `docs/examples/${example}.yaml`, '--size=80x12', `--format=${format}`];
  return execFileSync(process.execPath, ['dist/tui.cjs', ...args], { encoding: 'utf8', env });
}

test.each([
  ['stat', '1.5 GiB'],
  ['gauge', '6.2 GiB / 16 GiB'],
  ['sparkline', '38%'],
  ['chart', 'in 2.4 MiB/s'],
  ['bars', '● web   ● app'],
])('the %s example shows "%s"', (example, words) => {
  expect(snapshot(example, 'text')).toContain(words);
});

test('a colour of the theme, named in a file, reaches the widget', () => {
  expect(snapshot('gauge', 'ansi')).toMatch(/38;2;111;208;140[\d;]*m━/);
});

test('a bar fades in true colour, and is flat in 256', () => {
  const shades = (FORCE_COLOR) => {
    const rows = snapshot('gauge', 'ansi', { FORCE_COLOR }).split('\n');
    return rows.find((row) => row.includes('█')).match(/█+/g).length;
  };
  expect(shades('3')).toBeGreaterThan(10);
  expect(shades('2')).toBe(1);
});
