import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

/** A folder may import only from the layers after its own. */
const LAYERS = [
  ['cli', 'api'],
  ['app'],
  ['data'],
  ['config', 'sources', 'widgets', 'terminal', 'pipeline'],
  ['theme', 'layout', 'expressions'],
  ['formats'],
  ['screen'],
  ['schema'],
];

/** The same, for the files and folders in `runtime/app`. */
const APP_LAYERS = [
  ['open-terminal', 'metrics-export'],
  ['app', 'one-shot'],
  ['user-dashboard', 'tools', 'screen-reader', 'watch-command'],
  ['rewind'],
  ['input'],
  ['actions', 'grid-editor', 'saved-state'],
  ['controls'],
  ['instance', 'overlays', 'theme-switcher'],
  ['view', 'loading'],
  ['panels', 'plugins', 'accessibility', 'clock-jumps', 'frame-scheduler'],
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
const appPartOf = (path: string) => /^runtime\/app\/([^/.]+)/.exec(path)?.[1];

it.each([
  ['the top folders', LAYERS, folderOf],
  ['the parts of the app', APP_LAYERS, appPartOf],
])('has imports between %s point one way', (_, layers, partOf) => {
  const layerOf = (path: string) => layers.findIndex((layer) => layer.includes(partOf(path)));
  const crossing = imports.filter(
    ({ file, target, isOwn }) =>
      isOwn && partOf(file) && partOf(target) && partOf(file) !== partOf(target),
  );
  expect(crossing.length).toBeGreaterThan(100);
  expect(
    crossing.filter(({ file, target }) => layerOf(file) < 0 || layerOf(target) <= layerOf(file)),
  ).toEqual([]);
});

it('has no import circle, even of types', () => {
  const targets = new Map(files.map((file) => [file, []]));
  for (const { file, target } of imports) targets.get(file).push(target);
  const finished = new Set();
  const circles = [];
  function visit(file: string, path: string[]) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    else if (!finished.has(file)) {
      for (const target of targets.get(file) ?? []) visit(target, [...path, file]);
      finished.add(file);
    }
  }
  for (const file of files) visit(file, []);
  expect(circles).toEqual([]);
});

it('keeps the data side apart from the view', () => {
  const inFolder = (pattern: RegExp) => imports.filter(({ file }) => pattern.test(file));
  const data = inFolder(/^runtime\/data\//);
  const view = inFolder(/^runtime\/app\/(?:view|panels)\//);
  expect(Math.min(data.length, view.length)).toBeGreaterThan(30);
  expect(data.filter(({ target }) => /^runtime\/(?:widgets|terminal)/.test(target))).toEqual([]);
  expect(view.filter(({ target }) => /data\/(?:engine|live-source)/.test(target))).toEqual([]);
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
  const pure = ['screen', 'layout', 'expressions', 'formats', 'theme', 'widgets', 'pipeline'];
  const isIo = (target: string) => /^node:(fs|child_process|net|http|tty|worker)/.test(target);
  expect(
    imports.filter(({ file, target }) => pure.includes(folderOf(file)) && isIo(target)),
  ).toEqual([]);
});

it('keeps the schema libraries out of what start-up loads', () => {
  expect(readFileSync('dist/program/core.cjs', 'utf8')).not.toMatch(/~kind|strict mode: /);
});

it('ships the licences of the libraries that it bundles', () => {
  const notices = readFileSync('dist/LICENSES.txt', 'utf8');
  expect(notices).toMatch(/^yaml \d.*ISC\n\nCopyright/m);
  expect(notices).toMatch(/^blessed-contrib \d/m);
  expect(notices).not.toMatch(/^vitest /m);
});
