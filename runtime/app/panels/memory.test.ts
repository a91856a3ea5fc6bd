import { expect, it } from 'vitest';
import { Memories } from './memory.ts';

it('keeps what a panel knew for ten minutes after it goes', () => {
  const memories = new Memories();
  const keys = ['a', 'b', 'c'];
  const known = keys.map((key) => memories.recall(key));
  for (const [at, key] of keys.entries()) memories.retire(key, at * 6 * 60_000);
  expect(keys.map((key, at) => memories.recall(key) === known[at])).toEqual([false, true, true]);
});
