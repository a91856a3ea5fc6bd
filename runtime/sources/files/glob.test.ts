import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { compileGlob, globBase, isGlob, listMatches, watchGlobs } from './glob.ts';

function folderWith(...names) {
  const root = mkdtempSync(join(tmpdir(), 'glob [x] '));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (name) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), name);
  };
  names.forEach(write);
  return { root, write };
}

test('a name that exists is not a glob', () => {
  const { root } = folderWith('a[1].log');
  const names = ['a[1].log', 'a[2].log', 'b.log', '{a,b/c}.log'];
  expect(names.map((name) => isGlob(join(root, name)))).toEqual([false, true, false, true]);
  expect(globBase(join(root, 'logs/*/a.log'))).toBe(join(root, 'logs'));
});

test.each([
  ['*.log', ['a.log']],
  ['**/*.log', ['a.log', 'x/b.log', 'x/y/c.log']],
  ['{a,x/y/c}.log', ['a.log', 'x/y/c.log']],
  ['**/node_modules/*.log', ['x/node_modules/d.log']],
  ['.git/**', ['.git/e.log']],
  ['missing/*', []],
])('lists %s', async (glob, expected) => {
  const { root } = folderWith(
    'a.log',
    'x/b.log',
    'x/y/c.log',
    'x/node_modules/d.log',
    '.git/e.log',
  );
  symlinkSync(root, join(root, 'x/loop'));
  expect((await listMatches(join(root, glob))).map((path) => relative(root, path))).toEqual(
    expected,
  );
});

test('enters only the folders that could hold a match', async () => {
  const { mayContain } = await compileGlob('/p/*/src/**/*.ts');
  const needed = ['/p', '/p/a', '/p/a/src', '/p/a/src/b/c'];
  const others = ['/q', '/p/a/docs', '/p/node_modules', '/p/a/src/.git'];
  expect([...needed, ...others].filter(mayContain)).toEqual(needed);
});

test('reports files in a folder that is made, removed and made again', async () => {
  const { root, write } = folderWith();
  const events = [];
  const watch = watchGlobs([join(root, 'out/logs/*.log')], {
    onEvent: (event, path) => events.push(`${event} ${relative(root, path)}`),
    onError: (error) => events.push(error.message),
  });
  onTestFinished(watch.close);
  await watch.ready;
  const sees = (event) => vi.waitFor(() => expect(events).toContain(event), 5000);
  write('out/logs/a.txt');
  write('out/logs/a.log');
  await sees('added out/logs/a.log');
  appendFileSync(join(root, 'out/logs/a.log'), 'more');
  await sees('changed out/logs/a.log');
  rmSync(join(root, 'out'), { recursive: true });
  await sees('removed out/logs/a.log');
  write('out/logs/b.log');
  await sees('added out/logs/b.log');
  expect(events.filter((event) => !event.endsWith('.log'))).toEqual([]);
});
