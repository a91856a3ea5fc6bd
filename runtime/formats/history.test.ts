import fc from 'fast-check';
import { expect, test } from 'vitest';
import { History } from './history.ts';

test('holds the latest points, oldest first, and nothing beyond them', () => {
  const values = fc.array(fc.option(fc.integer()), { size: 'medium' });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9 }), values, (capacity, pushed) => {
      const history = new History(capacity);
      for (const [time, value] of pushed.entries()) history.push(time, value);
      const kept = pushed.map((value, time) => [time, value ?? Number.NaN]).slice(-capacity);
      const pointAt = (index: number) => [history.timeAt(index), history.valueAt(index)];
      expect(Array.from({ length: history.length }, (_, index) => pointAt(index))).toEqual(kept);
      expect([...pointAt(-1), ...pointAt(history.length)]).toEqual(Array(4).fill(Number.NaN));
    }),
  );
});
