import { expect, test } from 'vitest';
import { startProgram } from './pty.ts';

test('all that a program writes just before it exits is read', async () => {
  const programs = Array.from({ length: 10 }, () => startProgram('printf', ['%60000s', 'end']));
  await Promise.all(programs.map(({ exited }) => exited));
  expect(programs.map(({ bytes }) => bytes)).toEqual(Array(10).fill(60_000));
});

test('a wait that fails shows the screen', async () => {
  await expect(startProgram('echo', ['shown']).waitFor('absent')).rejects.toThrow(/absent.*shown/s);
});
