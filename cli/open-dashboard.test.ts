import { expect, it } from 'vitest';
import { folder } from '../test/support/cli.ts';

it("takes a built-in layout's name for the layout, and ./NAME for the file", async () => {
  const here = folder({
    gallery: { layout: { type: 'text', data: 'from the file' } },
    git: 'not: valid',
  });
  expect((await here.call('snapshot', './gallery')).stdout).toContain('from the file');
  const builtIn = await here.call('snapshot', 'gallery');
  expect(builtIn.code).toBe(0);
  expect(builtIn.stdout).not.toContain('from the file');
  expect((await here.call('validate', 'git')).code).toBe(0);
  expect((await here.call('validate', './git')).code).toBe(1);
});
