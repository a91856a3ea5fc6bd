import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { widgetTypes } from '../runtime/widgets/registry.ts';
import { dashboardSchema, themeSchema } from '../schema/json-schemas.ts';
import { generatedFiles } from '../scripts/generated-files.ts';
import { folder } from './support/cli.ts';

const inFolder = (name: string, ending: string) =>
  readdirSync(name)
    .filter((file) => file.endsWith(ending))
    .map((file) => join(name, file));
const pages = ['README.md', 'CONTRIBUTING.md', ...inFolder('docs', '.md')];
const ajv = new Ajv({ strict: false, validateSchema: true });
const isDashboard = ajv.compile(dashboardSchema());
const isTheme = ajv.compile(themeSchema());

function expectSchemaToAccept(text: string) {
  const value = parse(text, { merge: true });
  expect(isTheme(value) || isDashboard(value) || isDashboard.errors).toBe(true);
}

it('has current schemas, tables and pictures ("npm run docs" makes them)', async () => {
  const stale = [...(await generatedFiles())].filter(
    ([path, text]) => !existsSync(path) || readFileSync(path, 'utf8') !== text,
  );
  expect(stale.map(([path]) => path)).toEqual([]);
}, 120_000);

describe.each(pages)('%s', (page) => {
  const text = readFileSync(page, 'utf8');
  const blocks = [...text.matchAll(/^```(\w*)\n([\s\S]*?)^```/gm)].map(([, language, code]) => ({
    language,
    code,
  }));
  const examples = blocks.filter(({ language }) => language === 'yaml');

  // A block that opens with a file's name, in a comment, is there for the page's other examples to use.
  if (examples.length > 0)
    it('has valid YAML examples', async () => {
      const named = blocks.flatMap(({ code }) => {
        const name = /^(?:#|\/\/) ([\w-]+\.\w+)\n/.exec(code)?.[1];
        return name ? [[name, code]] : [];
      });
      const here = folder(Object.fromEntries(named));
      const names = examples.map(({ code }, index) => {
        expectSchemaToAccept(code);
        const isPart =
          /^(?:sources|templates|vars|secrets|keys|alerts|theme):/m.test(code) &&
          !/^(?:layout|pages):/m.test(code);
        here.write(`${index}.yaml`, isPart ? `${code}layout: {type: text}\n` : code);
        return `${index}.yaml`;
      });
      const hasPlugins = examples.some(({ code }) => /^plugins:/m.test(code));
      const wanted = [...text.matchAll(/\benv: ([A-Z_]+)/g)].map(([, name]) => [name, 'example']);
      expect(
        await here[hasPlugins ? 'tuiWith' : 'callWith'](
          { env: Object.fromEntries(wanted) },
          'validate',
          '--plugins',
          'system',
          ...names,
        ),
      ).toMatchObject({ code: 0, stderr: '' });
    });

  it('links only to what exists', () => {
    const targets = [
      ...text.replace(/^```[\s\S]*?^```/gm, '').matchAll(/\]\((?!https?:|#)([^)#]+)/g),
    ];
    expect(
      targets.map(([, target]) => join(dirname(page), target)).filter((path) => !existsSync(path)),
    ).toEqual([]);
  });
});

it('has valid built-in layouts and themes', async () => {
  const paths = ['layouts', 'themes'].flatMap((name) => inFolder(resolve(name), '.yaml'));
  expect(await folder().call('validate', ...paths)).toEqual({
    code: 0,
    stdout: paths.map((path) => `${path}: ok\n`).join(''),
    stderr: '',
  });
  for (const path of paths) expectSchemaToAccept(readFileSync(path, 'utf8'));
});

it('shows every widget in the gallery', () => {
  const shown = readFileSync('layouts/gallery.yaml', 'utf8').matchAll(/\btype: ([a-z-]+)/g);
  expect(new Set([...shown].map(([, type]) => type))).toEqual(new Set(widgetTypes));
});

describe('the JSON Schemas', () => {
  it('describe every key', () => {
    const undescribed = [];
    const visit = (schema, path: string) => {
      if (typeof schema !== 'object' || schema === null) return;
      for (const [key, inner] of Object.entries(schema.properties ?? {})) {
        if (!inner.description) undescribed.push(`${path}.${key}`);
      }
      for (const [key, inner] of Object.entries(schema)) {
        if (key === 'built-in') continue;
        if (key === 'properties')
          for (const [name, each] of Object.entries(inner)) visit(each, `${path}.${name}`);
        else if (key !== 'if') visit(inner, path);
      }
    };
    visit(dashboardSchema(), 'dashboard');
    visit(themeSchema(), 'theme');
    expect(undescribed).toEqual([]);
  });

  it.each([
    [{ layout: { type: 'guage' } }],
    [{ pages: [{ title: 'A', layout: { type: 'row', children: [{ type: 'guage' }] } }] }],
    [{ sources: { a: { dice: 6 } } }],
    [{ plugins: ['./dice.js'], layout: { type: 'gauge', mxa: 1 } }],
    [{ layout: { type: 'gauge', mxa: 1 } }],
    [{ layout: { type: 'gauge', max: 'high' } }],
    [{ layout: { type: 'row', children: [{ type: 'text', size: '3px' }] } }],
    [{ layout: { type: 'text', source: { command: 'ls', file: 'x' } } }],
    [{ sources: { a: { command: 'ls', method: 'GET' } } }],
  ])('reject %j', (dashboard) => {
    expect(isDashboard(dashboard)).toBe(false);
  });
});
