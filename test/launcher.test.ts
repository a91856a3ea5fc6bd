import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folder } from './support/cli.ts';
import { startProgram } from './support/pty.ts';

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

  const program = pathOf('core');
  const { ino } = statSync(program);
  const text = pathOf('widgets-text');
  const damaged = readFileSync(text).fill(7, 200, 600);
  writeFileSync(text, damaged);
  await runUntil(() => !readFileSync(text).equals(damaged));
  expect(statSync(program).ino).toBe(ino);
});

it('keeps to its own build when an upgrade replaces the files', async () => {
  const here = folder({ 'dashboard.yaml': { layout: { type: 'text', data: 'shown' } } });
  for (const name of ['dist', 'themes', 'package.json'])
    cpSync(name, here.path(name), { recursive: true, filter: (path) => !path.endsWith('.map') });
  const options = { cwd: here.root, env: { XDG_CACHE_HOME: here.path('cache') } };
  const app = startProgram(process.execPath, ['dist/tui.cjs', 'run'], options);
  await app.waitFor(() => existsSync(here.path('cache/tui')));
  rmSync(here.path('dist/program'), { recursive: true });
  here.replace('dashboard.yaml', { layout: { type: 'markdown', data: '**later**' } });
  await app.waitFor(/^later/);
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

it('caches the code of a one-shot command that did its work, apart from that of run', async () => {
  const here = folder({ 'd.yaml': { layout: { type: 'text', data: 'shown' } }, 'cache/tui/x': '' });
  const tui = (...args) => here.tuiWith({ env: { XDG_CACHE_HOME: here.path('cache') } }, ...args);
  const programs = () => readdirSync(here.path('cache/tui')).filter((name) => /^core/.test(name));
  await tui('snapshot', '--help');
  await tui('snapshot', 'd.yaml', '--page', 'none');
  expect(programs()).toEqual([]);

  const first = await tui('snapshot', 'd.yaml');
  expect(programs()).toEqual([expect.stringContaining('-snapshot-')]);
  const inode = () => statSync(here.path(`cache/tui/${programs()[0]}`)).ino;
  const written = inode();
  expect(await tui('snapshot', 'd.yaml')).toEqual(first);
  expect(inode()).toBe(written);
});

it('prints the source files and lines of an internal error, with TUI_DEBUG', async () => {
  const here = folder({
    'd.yaml': { layout: { type: 'text', data: 'shown' } },
    'break.cjs': "process.stdout.write = () => { throw new Error('no output'); };",
  });
  const env = { TUI_DEBUG: '1', NODE_OPTIONS: '--require ./break.cjs' };
  const { code, stderr } = await here.tuiWith({ env }, 'snapshot', 'd.yaml');
  expect([code, stderr]).toEqual([1, expect.stringContaining('internal error: Error: no output')]);
  expect(stderr).toContain('break.cjs:1:');
  expect(stderr).not.toContain('dist/program');
  const [, file, line, column] = /^ +at (cli\/[\w/-]+\.ts):(\d+):(\d+)$/m.exec(stderr);
  const source = readFileSync(file, 'utf8').split('\n')[line - 1];
  expect(source.slice(column - 1)).toMatch(/^write\(/);
});
