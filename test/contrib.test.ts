import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folder } from './support/cli.ts';

it("draws blessed-contrib's widgets from the bundle, with no stray output", async () => {
  const children = [
    { type: 'map' },
    { type: 'donut', data: 40 },
    { type: 'lcd', data: 8 },
    { type: 'stacked-bars', data: [1] },
    { type: 'gauge-list', data: [50] },
  ];
  const here = folder({ 'd.json': JSON.stringify({ layout: { type: 'column', children } }) });
  const { code, stdout, stderr } = await here.tui('snapshot', 'd.json', '--size', '30x40');
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).not.toContain('\x1b');
  const rows = stdout.split('\n');
  const drawn = children.map((_, at) => /[⠁-⣿█]/.test(rows.slice(at * 8, at * 8 + 8).join('')));
  expect(drawn).toEqual([true, true, true, true, true]);
});

it('leaves blessed out of what start-up loads', () => {
  const holders = readdirSync('dist', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('js'))
    .filter((name) => readFileSync(join('dist', name), 'utf8').includes('No active screen'));
  expect(holders).toEqual(['libraries/blessed.cjs']);
});
