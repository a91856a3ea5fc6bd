import { expect, test } from 'vitest';
import { ParserGuard } from './parser-guard.ts';

test('stops a pattern that would never end, and tries nothing more', () => {
  const guard = new ParserGuard();
  expect(guard.attempt(() => 1)).toBe(1);
  expect(guard.attempt(() => /^(a+)+$/.test(`${'a'.repeat(80)}!`))).toBeUndefined();
  expect(guard.attempt(() => 1)).toBeUndefined();
});

test('tries again when the time went by without the processor', () => {
  let tries = 0;
  const work = () => {
    if (tries++ === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    return 'done';
  };
  expect(new ParserGuard().attempt(work)).toBe('done');
});
