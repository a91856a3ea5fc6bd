import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  chownSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { expect, it } from 'vitest';
import { folder } from '../../test/support/cli.ts';
import { CLI } from '../../test/support/pty.ts';
import { saveFile } from './save-file.ts';

const isRoot = process.getuid() === 0;
const NOBODY = 65534;

it.each(['a', 'much longer than it was', ''])('saves %j under every name of a file', (text) => {
  const here = folder({ file: 'old text' });
  linkSync(here.path('file'), here.path('hard'));
  symlinkSync('file', here.path('soft'));
  saveFile(here.path('soft'), text);
  expect(['file', 'hard', 'soft'].map(here.read)).toEqual([text, text, text]);
  expect(lstatSync(here.path('soft')).isSymbolicLink()).toBe(true);
  expect(readdirSync(here.root)).toEqual(['file', 'hard', 'soft']);
});

it('creates the file that a dangling link names, through a linked folder', () => {
  const here = folder();
  mkdirSync(here.path('real/inner'), { recursive: true });
  symlinkSync('real/inner', here.path('short'));
  symlinkSync('../target', here.path('real/inner/link'));
  saveFile(here.path('short/link'), 'new', { mode: 0o600 });
  expect(here.read('real/target')).toBe('new');
  expect(statSync(here.path('real/target')).mode & 0o777).toBe(0o600);
});

it('keeps the mode and the owner, and replaces the file in one step', () => {
  const name = 'n'.repeat(255);
  const here = folder({ [name]: 'old' });
  if (isRoot) chownSync(here.path(name), NOBODY, NOBODY);
  chmodSync(here.path(name), 0o2676);
  const { uid, gid, mode, ino } = statSync(here.path(name));
  saveFile(here.path(name), 'new');
  expect(here.read(name)).toBe('new');
  expect(statSync(here.path(name))).toMatchObject({ uid, gid, mode });
  expect(statSync(here.path(name)).ino).not.toBe(ino);
});

it.runIf(isRoot).each([0o777, 0o755])(
  "saves another user's file in a folder of mode %i",
  (mode) => {
    const here = folder({ file: 'old' });
    chmodSync(here.root, mode);
    chmodSync(here.path('file'), 0o666);
    process.seteuid(NOBODY);
    try {
      saveFile(here.path('file'), 'new');
    } finally {
      process.seteuid(0);
    }
    expect([here.read('file'), statSync(here.path('file')).uid]).toEqual(['new', 0]);
    expect(readdirSync(here.root)).toEqual(['file']);
  },
);

it.each([['init'], ['export-theme'], ['import', 's.yml']])(
  '%s refuses a read-only file, even for root',
  async (...args) => {
    const here = folder({ file: 'old', 's.yml': 'textboxes: [{sample: date}]' });
    chmodSync(here.path('file'), 0o444);
    const { code, stderr } = await here.call(...args, '-o', 'file', '--force');
    expect([code, stderr]).toEqual([1, 'tui: cannot write file: it is read-only\n']);
    expect(here.read('file')).toBe('old');
  },
);

it.each([
  ['a file', 'alone --force'],
  ['a file with hard links', 'linked --force'],
  ['a new file', 'new'],
])('changes nothing when there is no room for %s', (_, args) => {
  const here = folder({ alone: 'old', linked: 'old' });
  linkSync(here.path('linked'), here.path('other'));
  const script = `ulimit -f 1; exec "$0" "$1" init git -o ${args}`;
  const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, CLI], {
    cwd: here.root,
  });
  expect([status, `${stderr}`]).toEqual([1, expect.stringContaining('file too large')]);
  expect(readdirSync(here.root).map(here.read)).toEqual(['old', 'old', 'old']);
});
