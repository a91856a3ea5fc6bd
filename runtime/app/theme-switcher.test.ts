import { expect, test } from 'vitest';
import { createLoadContext } from '../config/files.ts';
import { loadTheme } from '../config/theme.ts';
import { ThemeSwitcher } from './theme-switcher.ts';

test.each([
  ['default', 'dark', 'truecolor', 'cyan'],
  ['default', undefined, 'truecolor', 'cyan'],
  ['default', 'light', 'truecolor', 'blue'],
  ['default', 'light', '256', 'blue'],
  ['default', 'light', 'none', 'default'],
])('%s on a %s terminal with %s colour has %s for its accent', (name, scheme, depth, primary) => {
  const shown = [];
  new ThemeSwitcher({ scheme, depth }, (spec) => shown.push(spec)).setOwn(
    loadTheme(name, createLoadContext()),
  );
  expect(shown.at(-1).colors.primary).toBe(primary);
});
