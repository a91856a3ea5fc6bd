import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

/** A layer may import only from those after it. Biome forbids cycles between files. */
const LAYERS = [
  ['cli', 'api'],
  ['app'],
  ['data'],
  ['config', 'sources', 'widgets', 'terminal'],
  ['theme', 'layout', 'expressions'],
  ['formats'],
  ['screen'],
  ['schema'],
];

const files = ['api', 'cli', 'runtime', 'schema']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => path.endsWith('.ts') && !path.endsWith('.test.ts'));

const imports = files.flatMap((file) =>
  [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'([^']+)'/g)].map(([, name]) => ({
    file,
    target: name.startsWith('.') ? join(dirname(file), name) : name,
    isOwn: name.startsWith('.'),
  })),
);

const folderOf = (path: string) => path.replace(/^runtime\//, '').split('/')[0];
const layerOf = (path: string) => LAYERS.findIndex((layer) => layer.includes(folderOf(path)));

it('has imports point one way', () => {
  const crossing = imports.filter(
    ({ file, target, isOwn }) => isOwn && folderOf(file) !== folderOf(target),
  );
  expect(crossing.length).toBeGreaterThan(100);
  expect(
    crossing.filter(({ file, target }) => layerOf(file) < 0 || layerOf(target) <= layerOf(file)),
  ).toEqual([]);
});

it('has widgets share only what is in parts', () => {
  const ownerOf = (path: string) => /^runtime\/widgets\/([^/.]+)/.exec(path)?.[1];
  const isShared = (path: string) => [undefined, 'parts', 'widget'].includes(ownerOf(path));
  const own = imports.filter(({ file, target }) => ownerOf(file) && !isShared(target));
  expect(own.length).toBeGreaterThan(100);
  expect(
    own.filter(({ file, target }) => !['registry', ownerOf(target)].includes(ownerOf(file))),
  ).toEqual([]);
});

it('keeps I/O out of the layers that are pure', () => {
  const pure = ['screen', 'layout', 'expressions', 'formats', 'theme', 'widgets'];
  const isIo = (target: string) => /^node:(fs|child_process|net|http|tty|worker)/.test(target);
  expect(
    imports.filter(({ file, target }) => pure.includes(folderOf(file)) && isIo(target)),
  ).toEqual([]);
});

it('keeps the schema libraries out of what start-up loads', () => {
  expect(readFileSync('dist/program.cjs', 'utf8')).not.toMatch(/~kind|strict mode: /);
});

it('ships the licences of the libraries that it bundles', () => {
  const notices = readFileSync('dist/LICENSES.txt', 'utf8');
  expect(notices).toMatch(/^yaml \d.*ISC\n\nCopyright/m);
  expect(notices).toMatch(/^blessed-contrib \d/m);
  expect(notices).not.toMatch(/^vitest /m);
});
