import { expect, onTestFinished, test, vi } from 'vitest';
import { coalesceMotion } from './motion.ts';

const mouse = (action, x) => ({ type: 'mouse', action, button: 'none', x, y: 0 });

function start() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const heard = [];
  return { heard, motion: coalesceMotion(({ action, x }) => heard.push(`${action} ${x}`)) };
}

test('a burst gives its first move at once and its last a frame later, and then no timer runs', () => {
  const { heard, motion } = start();
  for (let x = 0; x < 500; x++) motion.pass([mouse('move', x)]);
  expect(heard).toEqual(['move 0']);
  vi.runAllTimers();
  expect(heard).toEqual(['move 0', 'move 499']);
});

test('nothing overtakes a move, and nothing else is dropped', () => {
  const { heard, motion } = start();
  const actions = ['move', 'move', 'press', 'drag', 'drag', 'release', 'press', 'press'];
  motion.pass(actions.map(mouse));
  expect(heard).toEqual(['move 1', 'press 2', 'drag 4', 'release 5', 'press 6', 'press 7']);
});
