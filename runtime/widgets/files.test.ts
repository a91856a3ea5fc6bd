import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { mountWidget } from '../../test/support/widget.ts';
import { files } from './files.ts';

async function show(options = {}, prepare = (_root: string) => {}) {
  const root = mkdtempSync(join(tmpdir(), 'tui-files-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  mkdirSync(join(root, 'src'));
  for (const name of ['a10', 'a9', '.env', 'src/main']) writeFileSync(join(root, name), 'abc');
  prepare(root);
  const held = mountWidget('files', files, { data: root, ...options }, 30, 10);
  const listed = [];
  const { list } = held.context.files;
  held.context.files = {
    list(path) {
      listed.push(relative(root, path));
      return list(path);
    },
  };
  const after = async (...keys) => {
    await held.settle();
    held.press(...keys);
    await held.settle();
    return held
      .rows()
      .filter(Boolean)
      .map((row) => row.replace(/ *(3 B)?[ ┃]*$/, ''));
  };
  return { ...held, root, listed, after };
}

test('reads a folder only when it is opened, and again on a refresh', async () => {
  const { after, listed, root, context } = await show();
  expect(await after()).toEqual(['›▸ src', '   a9', '   a10']);
  expect(listed).toEqual(['']);
  expect(await after('right')).toEqual(['›▾ src', ' │   main', '   a9', '   a10']);
  expect(listed).toEqual(['', 'src']);
  await after('down');
  const selected = { path: join(root, 'src/main'), name: 'main', folder: false, size: 3 };
  expect(files.outputs(context).selected).toMatchObject(selected);
  writeFileSync(join(root, 'src/lib\n'), 'abc');
  context.refreshes++;
  expect(await after()).toEqual([' ▾ src', ' │   lib?', '›│   main', '   a9', '   a10']);
});

test('shows hidden files on request, and filters', async () => {
  const { after } = await show({ depth: 1 });
  expect(await after('.')).toContain('   .env');
  expect((await after('/', '.')).slice(0, -1)).toEqual(['›  .env']);
  expect((await after('escape', '.', '/', 'm')).slice(0, -1)).toEqual([' ▾ src', '›│   main']);
});

test('follows a loop of links one step at a time', async () => {
  const { after } = await show({ depth: 99 }, (root) => {
    symlinkSync(root, join(root, 'loop'));
    symlinkSync('self', join(root, 'self'));
  });
  expect(await after()).toEqual([
    '›▸ loop →',
    ' ▾ src',
    ' │   main',
    '   a9',
    '   a10',
    '   self → broken',
  ]);
  expect((await after('right')).slice(0, 2)).toEqual(['›▾ loop →', ' │ ▸ loop →']);
});

test('says why a folder cannot be read, and goes on', async () => {
  const { after, root, update } = await show();
  await after();
  rmSync(join(root, 'src'), { recursive: true });
  expect(await after('right')).toEqual(['›▾ src ✗ no such file', '   a9', '   a10']);
  update({ data: join(root, 'src') });
  await expect(after()).rejects.toThrow(/cannot read .*src: no such file/);
  mkdirSync(join(root, 'bare'));
  update({ data: join(root, 'bare') });
  expect((await after())[0].trim()).toBe('No files');
});
