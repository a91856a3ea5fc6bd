import { expect, onTestFinished, test, vi } from 'vitest';
import { coalesceMotion } from './coalesce-motion.ts';

const mouse = (action, x) => ({ type: 'mouse', action, button: 'none', x, y: 0 });

function start() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const emitted = [];
  return { emitted, motion: coalesceMotion(({ action, x }) => emitted.push(`${action} ${x}`)) };
}

test('a burst gives its first move at once and its last a frame later, and then no timer runs', () => {
  const { emitted, motion } = start();
  for (let x = 0; x < 500; x++) motion.push([mouse('move', x)]);
  expect(emitted).toEqual(['move 0']);
  vi.runAllTimers();
  expect(emitted).toEqual(['move 0', 'move 499']);
});

test('nothing overtakes a move, and nothing else is dropped', () => {
  const { emitted, motion } = start();
  const actions = ['move', 'move', 'press', 'drag', 'drag', 'release', 'press', 'press'];
  motion.push(actions.map(mouse));
  expect(emitted).toEqual(['move 1', 'press 2', 'drag 4', 'release 5', 'press 6', 'press 7']);
});
