import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { defineSource, defineWidget, embed } from '../api/index.ts';
import { mount } from '../api/testing.ts';
import { folder } from './support/cli.ts';
import { startProgram } from './support/pty.ts';

const PLUGIN = `import { writeFileSync } from 'node:fs';
import { defineFormatter, defineSource, defineWidget, toText } from 'tui-runner';
import { word } from './word.js';
writeFileSync('ran', '');
console.log('noise');
export default [
  defineWidget({
    type: 'counter',
    options: { properties: { step: { type: 'integer', default: 1, exclusiveMinimum: 0 }, name: { type: ['string', 'null'] } } },
    state: () => ({ count: 0 }),
    draw(area, { options, state }) {
      area.text(0, 0, word + ' ' + toText(options.data) + ' ' + state.count);
    },
    handle(event, { options, state }) {
      if (event.key === 'x') throw new Error('cannot take an x');
      if (event.key === 'l') setTimeout(() => { throw new Error('late trouble'); });
      if (event.key === '+') state.count += options.step;
      return event.key === '+';
    },
    outputs: ({ state }) => ({ value: state.count }),
  }),
  defineSource({ kind: 'twice', open: (options) => ({ read: () => ({ value: options.twice * 2 }) }) }),
  defineFormatter({ name: 'shout', args: ['mark'], apply: (value, [mark]) => value + mark }),
];
`;
const DASHBOARD = `plugins: [./plugin.js]
title: total \${{ widgets.c.value }}
sources:
  n: { twice: 21 }
layout:
  type: counter
  id: c
  step: 5
  data: \${{ n | shout('!') }}
`;
const files = {
  'dashboard.yaml': DASHBOARD,
  'plugin.js': PLUGIN,
  'word.js': "export const word = 'first';",
};

it('adds a widget, a source and a formatter; reloads on save; and keeps its errors to itself', async () => {
  const here = folder(files);
  const app = here.run();
  await app.waitFor('first 42! 0');
  app.press('+', '+');
  await app.waitFor(/first 42! 10[\s\S]*total 10/);
  app.press('x');
  await app.waitFor('✗ cannot take an x');
  app.press('l', '+');
  await app.waitFor(/first 42! 15[\s\S]*late trouble/);
  here.write('dashboard.yaml', DASHBOARD.replace('21', '4'));
  await app.waitFor('first 8! 15');
  here.write('word.js', "export const word = 'second';");
  await app.waitFor('second 8!');
  here.write('plugin.js', PLUGIN.replace("console.log('noise');", 'nope();'));
  await app.waitFor('plugin.js:5:1: plugin ./plugin.js: nope is not defined');
  expect(app.text()).toMatch(/second 8![\s\S]*late trouble[\s\S]*Not reloaded/);
});

describe('validate', () => {
  it('runs no plugin unless asked, and says what it left unchecked', async () => {
    const here = folder(files);
    const { code, stderr } = await here.tui('validate', 'dashboard.yaml');
    expect(code).toBe(0);
    expect(stderr).toMatch(
      /:4:6: warning: this source is left unchecked[\s\S]*:6:9: warning: type "counter" is left unchecked/,
    );
    expect(existsSync(here.path('ran'))).toBe(false);
  });

  it("locates mistakes by a plugin's schema, and in a plugin", async () => {
    const here = folder({
      ...files,
      'options.yaml': DASHBOARD.replace('step: 5', 'step: 0\n  nmae: a'),
      'syntax.yaml': 'plugins: [./broken.js, absent-package, ./empty.js]',
      'broken.js': 'export default [\n  1 2\n];',
      'empty.js': 'export default 1;',
    });
    const { stderr } = await here.tui('validate', '--plugins', 'options.yaml', 'syntax.yaml');
    expect(stderr.split('\n').filter((line) => /^\S+:\d/.test(line))).toEqual([
      'options.yaml:8:9: step must be > 0',
      'options.yaml:9:3: unknown key "nmae": did you mean "name"?',
      'broken.js:2:5: plugin ./broken.js: Unexpected number',
      'syntax.yaml:1:24: plugin absent-package: no such package is installed beside this file; a path starts with ./',
      'syntax.yaml:1:40: plugin ./empty.js: it exports nothing from defineWidget, defineSource or defineFormatter',
    ]);
  });
});

it('loads an installed package, and keeps its chatter off stdout', async () => {
  const here = folder({
    'dashboard.yaml': DASHBOARD.replace('./plugin.js', 'tui-counter'),
    'node_modules/tui-counter/package.json': JSON.stringify({
      type: 'module',
      exports: { import: './plugin.js' },
    }),
    'node_modules/tui-counter/plugin.js': PLUGIN,
    'node_modules/tui-counter/word.js': files['word.js'],
  });
  expect((await here.tui('data', 'dashboard.yaml', 'n')).stdout).toBe('42\n');
});

it('outlives what a package throws from a timer, wherever in it the code stands', async () => {
  const here = folder({
    'dashboard.yaml': { plugins: ['tui-late'], layout: { type: 'text', data: '${{ 1 | late }}' } },
    'node_modules/tui-late/package.json': JSON.stringify({ type: 'module', main: 'dist/a.js' }),
    'node_modules/tui-late/dist/a.js': `import { defineFormatter } from 'tui-runner';
      const fail = () => { throw new Error('too late'); };
      export default defineFormatter({ name: 'late', apply: () => void setTimeout(fail) });`,
  });
  await here.run().waitFor('A plugin failed: too late');
});

it('exports run, which gives the terminal and the process back', async () => {
  const api = pathToFileURL(resolve('dist/index.js'));
  const script = `import { run } from '${api}';\nawait run('d.yaml', { vars: { who: 'you' } });\nconsole.log('and on');`;
  const here = folder({
    'd.yaml': { layout: { type: 'text', data: 'hello ${{ vars.who }}' } },
    'main.mjs': script,
  });
  const app = startProgram(process.execPath, ['main.mjs'], { cwd: here.root });
  await app.waitFor('hello you');
  app.press('q');
  expect((await app.exited).exitCode).toBe(0);
  expect([app.isRestored(), app.rows()[0]]).toEqual([true, 'and on']);
});

describe('tui-runner/testing', () => {
  it('mounts a widget that embeds built-in ones, and takes keys and clicks', async () => {
    const [list, gauge] = await Promise.all([embed('list'), embed('gauge')]);
    const picker = defineWidget({
      type: 'picker',
      draw(area, context) {
        list.draw(area.sub({ x: 0, y: 0, width: area.width, height: 2 }), context, {
          data: context.options.data,
          label: (item) => `n=${item}`,
        });
        gauge.draw(area.row(2), context, { data: list.outputs(context).selected, color: 'red' });
      },
      handle: (event, context) => list.handle(event, context),
    });
    const app = await mount(
      { type: 'picker', data: [25, 75] },
      { plugins: [picker], width: 20, height: 3 },
    );
    onTestFinished(app.stop);
    expect(app.rows()[2]).toMatch(/25%$/);
    await app.press('down');
    expect(app.rows()[2]).toMatch(/75%$/);
    const { x, y } = app.find('n=25');
    await app.click(x, y);
    expect(app.cell(x, y)).toMatchObject({ glyph: 'n', styles: ['inverse'] });
    expect(app.cell(0, 2).fg).toBe('red');
  });

  it('moves time only when told, and waits for real work', async () => {
    let reads = 0;
    const ticks = defineSource({
      kind: 'ticks',
      every: 1000,
      open: () => ({ read: async () => ({ value: ++reads }) }),
    });
    const sources = { n: { ticks: true }, echo: { command: 'echo got ${{ n }}', every: 'once' } };
    const app = await mount(
      { sources, layout: { type: 'text', source: 'echo' } },
      { plugins: [ticks] },
    );
    onTestFinished(app.stop);
    expect(app.rows()[0]).toBe('got 1');
    await app.advance(3500);
    expect(app.rows()[0]).toBe('got 4');
  });
});
