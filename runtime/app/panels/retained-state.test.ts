import { expect, it } from 'vitest';
import { RetainedStates } from './retained-state.ts';

it('keeps what a panel knew for ten minutes after it goes', () => {
  const states = new RetainedStates();
  const keys = ['a', 'b', 'c'];
  const known = keys.map((key) => states.acquire(key));
  for (const [at, key] of keys.entries()) states.release(key, at * 6 * 60_000);
  expect(keys.map((key, at) => states.acquire(key) === known[at])).toEqual([false, true, true]);
});
