import { expect, test } from 'vitest';
import { mountWidget } from '../../test/support/widget.ts';
import { spinner } from './spinner.ts';

const held = (options, width = 16, height = 1) =>
  mountWidget('spinner', spinner, options, width, height);

function drawnAt(now: number, options, canAnimate = true) {
  const turning = held(options);
  const waits = [];
  Object.assign(turning.context, { now, canAnimate, redrawIn: (wait) => waits.push(wait) });
  return [turning.rows()[0].trimEnd(), waits];
}

test('shows the frame of the moment, and waits for the next', () => {
  expect(drawnAt(0, { label: 'Sync' })).toEqual(['⠋ Sync', [80]]);
  expect(drawnAt(100, { label: 'Sync', data: 'one\ntwo\n' })).toEqual(['⠙ Sync two', [60]]);
  expect(drawnAt(130, { kind: 'line', data: true })).toEqual(['\\', [130]]);
});

test.each([false, 0, '', 'false', '0\n'])('%j stops it, and its timer', (data) => {
  expect(drawnAt(100, { label: 'Sync', data })).toEqual(['✓ Sync', []]);
});

test('keeps still where nothing should move', () => {
  expect(drawnAt(100, {}, false)).toEqual(['⠋', []]);
  expect(drawnAt(100, { kind: 'simpleDots' }, false)).toEqual(['...', []]);
});
