import { expect, test } from 'vitest';
import { detectDepth } from './color-depth.ts';

test.each([
  [{ TERM: 'xterm-256color', COLORTERM: 'truecolor' }, 'truecolor'],
  [{ TERM: 'screen', COLORTERM: '24bit' }, 'truecolor'],
  [{ TERM: 'xterm-kitty' }, 'truecolor'],
  [{ TERM: 'tmux-256color' }, '256'],
  [{ TERM: 'linux' }, '16'],
  [{}, '16'],
  [{ TERM: 'vt100' }, 'none'],
  [{ TERM: 'dumb', COLORTERM: 'truecolor' }, 'none'],
  [{ COLORTERM: 'truecolor', NO_COLOR: '1' }, 'none'],
  [{ COLORTERM: 'truecolor', NO_COLOR: '', FORCE_COLOR: '' }, 'truecolor'],
])('a terminal with %j has %s', (env, depth) => {
  expect(detectDepth(env, true)).toBe(depth);
  expect(detectDepth(env, false)).toBe('none');
});

test.each([
  ['0', 'none'],
  ['1', '16'],
  ['2', '256'],
  ['3', 'truecolor'],
  ['true', '256'],
])('FORCE_COLOR=%s gives %s, whatever else is said', (FORCE_COLOR, depth) => {
  const env = { FORCE_COLOR, NO_COLOR: '1', TERM: 'xterm-256color' };
  expect([detectDepth(env, true), detectDepth(env, false)]).toEqual([depth, depth]);
});
