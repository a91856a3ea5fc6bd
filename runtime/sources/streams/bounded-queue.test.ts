import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BoundedQueue } from './bounded-queue.ts';

test('it holds the newest records that fit its count and its size, and always one', () => {
  const step = fc.option(fc.record({ count: fc.nat(9), each: fc.nat(30) }), { freq: 4 });
  const steps = fc.array(step, { size: 'medium' });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 20 }), fc.nat(200), steps, (keep, most, taken) => {
      const queue = new BoundedQueue(keep, most);
      const model = [];
      let id = 0;
      for (const batch of taken) {
        if (batch) {
          const records = Array.from({ length: batch.count }, () => [id++, batch.each]);
          queue.add(records, batch.count * batch.each);
          model.push(...records);
        } else expect(queue.dropNewest()).toBe(model.pop()?.[1] ?? 0);
        const size = () => model.reduce((sum, [, each]) => sum + each, 0);
        while (model.length > keep || (size() > most && model.length > 1)) model.shift();
        expect(queue.toList()).toEqual(model);
      }
    }),
  );
});

test('a long trickle keeps its last records', () => {
  const queue = new BoundedQueue(3, 100);
  for (let id = 1; id <= 5000; id++) queue.add([id], 1);
  expect(queue.toList()).toEqual([4998, 4999, 5000]);
});
