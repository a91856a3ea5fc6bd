import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyDelta, computeDelta } from './delta.ts';
import { Timeline } from './timeline.ts';

const ok = (value) => ({ status: { state: 'ok', hasValue: true }, value });

it('gives every source as it stood at one moment, and steps only where something changed', () => {
  const timeline = new Timeline(1e6);
  for (const [key, time, value] of [
    ['a', 0, 1],
    ['b', 10, 'x'],
    ['a', 1000, 1],
    ['a', 2000, 2],
    ['b', 3000, 'y'],
  ]) {
    timeline.add(key, key, time, ok(value));
  }
  expect(timeline.steps()).toEqual([10, 2000, 3000]);
  expect(
    timeline.steps().map((time) => ['a', 'b'].map((key) => timeline.at(key, time).value).join('')),
  ).toEqual(['1x', '2x', '2y']);
});

it('spends nothing on a sample that did not change', () => {
  const timeline = new Timeline(1e6);
  for (let second = 0; second < 100; second++)
    timeline.add('a', 'a', second * 1000, ok({ rows: [1, 2] }));
  expect([timeline.bytes, timeline.steps()]).toEqual([0, [0]]);
});

it('keeps to its budget, and offers no moment that it has partly forgotten', () => {
  const timeline = new Timeline(50_000);
  timeline.add('still', 'still', 0, ok('constant'));
  for (let second = 1; second <= 500; second++) {
    timeline.add('busy', 'busy', second * 1000, ok(`${second}`.padEnd(1000)));
    expect(timeline.bytes).toBeLessThanOrEqual(50_000);
  }
  const steps = timeline.steps();
  expect(steps.length).toBeGreaterThan(30);
  expect(steps.length).toBeLessThan(50);
  for (const time of steps) {
    expect([timeline.at('still', time).value, Number(timeline.at('busy', time).value)]).toEqual([
      'constant',
      time / 1000,
    ]);
  }
});

it('rebuilds any list from its delta', () => {
  const items = fc.array(fc.constantFrom('a', 'b', 'c'));
  fc.assert(
    fc.property(items, fc.nat(5), items, (before, drop, add) => {
      const after = [...before.slice(drop), ...add];
      const delta = computeDelta(before, after);
      if (drop < before.length) expect(delta).toBeDefined();
      if (delta) expect(applyDelta(before, delta)).toEqual(after);
    }),
  );
});
