import { expect, test } from 'vitest';
import { Patience } from './patience.ts';

test('stops a pattern that would never end, and tries nothing more', () => {
  const patience = new Patience();
  expect(patience.attempt(() => 1)).toBe(1);
  expect(patience.attempt(() => /^(a+)+$/.test(`${'a'.repeat(80)}!`))).toBeUndefined();
  expect(patience.attempt(() => 1)).toBeUndefined();
});

test('tries again when the time went by without the processor', () => {
  let tries = 0;
  const work = () => {
    if (tries++ === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    return 'done';
  };
  expect(new Patience().attempt(work)).toBe('done');
});
