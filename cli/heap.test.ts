import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';

const PROGRAM = `
import { getHeapSpaceStatistics } from 'node:v8';
import { keepHeapSmall } from './cli/heap.ts';
const young = () => getHeapSpaceStatistics().find((it) => it.space_name === 'new_space').space_size;
keepHeapSmall();
const before = young();
const held = [];
for (let index = 0; index < 5e6; index++) held[index % 200_000] = { index };
console.log(young() / before);`;

it('keeps the young generation from growing, with flags that this Node knows', () => {
  const args = ['--import', 'tsx', '--input-type', 'module', '--eval', PROGRAM];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(stderr).toBe('');
  // Its second half is not in use until the first collection.
  expect(Number.parseFloat(stdout)).toBeLessThanOrEqual(2);
});
