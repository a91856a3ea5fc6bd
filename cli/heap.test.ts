import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';

it('sets only flags that this Node knows', () => {
  const program = "import { keepHeapSmall } from './cli/heap.ts'; keepHeapSmall();";
  const args = ['--import', 'tsx', '--input-type', 'module', '--eval', program];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
