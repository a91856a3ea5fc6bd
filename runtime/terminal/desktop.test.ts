import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Desktop } from './desktop.ts';
import { assumeFeatures } from './queries/features.ts';

const on = (env, changes = {}) => new Desktop(() => ({ ...assumeFeatures(env), ...changes }));

test('tmux is sent a copy in both of the forms that it may allow', () => {
  expect(on({}).copy('é\n')).toBe('\x1b]52;c;w6kK\x07');
  expect(on({ TMUX: 'x' }).copy('é\n')).toBe(
    '\x1b]52;c;w6kK\x07\x1bPtmux;\x1b\x1b]52;c;w6kK\x07\x1b\\',
  );
});

test.each([
  [{ TERM: 'foot' }, '\x1b]777;notify;4,1;a b\x07'],
  [{ TERM_PROGRAM: 'iTerm.app' }, '\x1b]9; 4,1: a b\x07'],
  [{ TERM: 'linux' }, ''],
])('with %o a notification is %j', (env, bytes) => {
  expect(on(env).notify('4;1', '\x1b[31ma\x07\n\x9cb')).toBe(bytes);
});

test('no text can end a notification early, add a field or make it endless', () => {
  const text = fc.string({
    unit: fc.constantFrom(...'\x1b\x07\x9c\\;]a😀'),
    maxLength: 900,
    size: 'max',
  });
  fc.assert(
    fc.property(text, text, (title, body) => {
      expect(on({ TERM: 'foot' }).notify(title, body)).toMatch(
        /^\x1b\]777;notify;[^;\p{Cc}\p{Cs}]{0,100};[^;\p{Cc}\p{Cs}]{0,400}\x07$/u,
      );
    }),
  );
});

test('a pointer that was never changed is not touched, and xterm gets its own names', () => {
  const desktop = on({}, { name: 'XTerm(379)' });
  expect(desktop.setPointer('default') + desktop.restorePointer()).toBe('');
  expect(desktop.setPointer('pointer')).toBe('\x1b]22;hand2\x1b\\');
});
