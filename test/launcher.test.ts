import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folder } from './support/cli.ts';

it('caches the code that a run loaded, reuses it, and replaces it when damaged', async () => {
  const here = folder({ 'dashboard.yaml': { layout: { type: 'text', data: 'shown' } } });
  const env = { XDG_CACHE_HOME: here.path('cache') };
  const cache = here.path('cache/tui');
  const pathOf = (script: string) => {
    const names = existsSync(cache) ? readdirSync(cache) : [];
    const name = names.find((each) => each.startsWith(script) && !/\.\d+$/.test(each));
    return name && join(cache, name);
  };
  async function runUntil(isDone: () => unknown) {
    const app = here.run([], { env });
    await app.waitFor('shown');
    await app.waitFor(isDone);
    app.press('q');
    expect((await app.exited).exitCode).toBe(0);
  }

  await runUntil(() => pathOf('widgets-text'));
  expect([pathOf('blessed'), pathOf('ajv'), pathOf('widgets-chart')]).toEqual(
    Array(3).fill(undefined),
  );

  const program = pathOf('program');
  const { ino } = statSync(program);
  const text = pathOf('widgets-text');
  const damaged = readFileSync(text).fill(7, 200, 600);
  writeFileSync(text, damaged);
  await runUntil(() => !readFileSync(text).equals(damaged));
  expect(statSync(program).ino).toBe(ino);
});

it('starts where no cache can be kept', async () => {
  const here = folder({ 'dashboard.yaml': { layout: { type: 'text', data: 'shown' } }, file: '' });
  const result = await here.tuiWith(
    { env: { XDG_CACHE_HOME: here.path('file') } },
    'snapshot',
    'dashboard.yaml',
  );
  expect(result).toMatchObject({ code: 0, stderr: '', stdout: expect.stringContaining('shown') });
});
