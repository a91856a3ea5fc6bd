import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { folder } from './support/cli.ts';

const rows = (...names) => JSON.stringify(names.map((name) => ({ name, note: 'unsaved' })));
const SHOWN = [
  'vars.mode',
  'widgets.query.value',
  'widgets.copy.value',
  'widgets.pods.selected.name',
];

const DASHBOARD = {
  persist: true,
  vars: { mode: 'plain' },
  keys: { f2: { set: { mode: 'fancy' } } },
  pages: [
    { title: 'Home', layout: { type: 'radio', id: 'zone', source: { command: 'cat zones' } } },
    {
      title: 'Pods',
      layout: {
        type: 'column',
        children: [
          { type: 'table', id: 'pods', source: { file: 'rows.json' } },
          { type: 'input', id: 'query', value: 'x', size: 1 },
          { type: 'input', id: 'copy', value: '${{ vars.mode }}', size: 1 },
          { type: 'text', size: 1, data: `[${SHOWN.map((path) => `\${{ ${path} }}`).join('|')}]` },
        ],
      },
    },
  ],
};

function setUp(answers: boolean) {
  const here = folder({
    'dashboard.yaml': DASHBOARD,
    'rows.json': rows('db', 'web-1', 'web-2'),
    zones: 'north\nsouth',
  });
  const env = { XDG_STATE_HOME: here.path('state') };
  return {
    here,
    run: (...args: string[]) => here.run(args, { answers, env, cols: 140 }),
    files: () =>
      readdirSync(here.path('state/tui'))
        .map((name) => `state/tui/${name}`)
        .sort(),
  };
}

async function quit(app) {
  app.press('ctrl+c');
  expect((await app.exited).exitCode).toBe(0);
}

it.each([true, false])(
  'brings back vars, the page, the selection and input (answers: %s)',
  async (answers) => {
    const { here, run, files } = setUp(answers);
    const first = run();
    await first.waitFor('south');
    first.press('down', 'f2', '2');
    await first.waitFor('web-2');
    first.press('/', 'w', 'enter', 'down', 'S', 'tab', 'backspace', 'tab', '!');
    await first.waitFor('[fancy||fancy!|web-2]');
    await quit(first);
    expect(here.read(files()[0])).not.toContain('unsaved');

    here.write('rows.json', rows('web-2', 'db', 'web-3', 'web-1'));
    const second = run();
    await second.waitFor(
      /web-3[\s\S]*›web-2[\s\S]*web-1[\s\S]*3 of 4[\s\S]*\[fancy\|\|fancy!\|web-2\]/,
    );
    await quit(second);

    // The command line wins, also over an input that follows the var. The first page was kept unseen.
    const third = run('--var', 'mode=given');
    await third.waitFor('[given||given|web-2]');
    third.press('1');
    await third.waitFor('(●) south');
  },
);

it('sets a damaged file aside, and leaves a newer one alone', async () => {
  const { here, run, files } = setUp(true);
  const first = run();
  await first.waitFor('south');
  await quit(first);
  const [state] = files();

  here.write(state, '{"version": 1, "vars": {');
  const second = run();
  await second.waitFor(/\(●\) north[\s\S]*damaged/);
  await quit(second);
  expect(here.read(files()[1])).toBe('{"version": 1, "vars": {');
  expect(JSON.parse(here.read(state)).version).toBe(1);

  const newer = '{"version": 99, "vars": {}, "widgets": {}, "page": "Pods"}';
  here.write(state, newer);
  const third = run();
  await third.waitFor(/\(●\) north[\s\S]*State will not be saved/);
  third.press('down');
  await third.waitFor('(●) south');
  await quit(third);
  expect([files().length, here.read(state)]).toEqual([2, newer]);
});
