import { expect, it, onTestFinished } from 'vitest';
import { mount as mountApp } from '../../../api/testing.ts';
import { load, mount } from '../../../test/support/mount.ts';
import { captureState, restoreState } from '../saved-state/capture-restore.ts';

const text = (data) => ({ type: 'text', data });
const row = (name, load) => ({ name, load });
const table = { type: 'table', id: 'jobs', data: '${{ vars.jobs }}', 'on-select': { page: 'Job' } };
const job = {
  title: 'Job',
  hidden: true,
  keys: { n: { focus: 'note' } },
  layout: text('job ${{ widgets.jobs.selected.name }} at ${{ widgets.jobs.selected.load }}'),
};
const home = { title: 'Home', layout: text('home') };
const jobs = {
  title: 'Jobs',
  layout: { type: 'row', children: [{ type: 'list', data: ['first'] }, table] },
};
const dashboard = {
  title: 'on ${{ widgets.jobs.selected.name }}',
  vars: { jobs: [row('a', 1), row('b', 2)] },
  keys: {
    b: { back: true },
    u: { set: { jobs: [row('b', 7), row('a', 1)] } },
    x: { set: { jobs: [row('c', 7), row('a', 1)] } },
  },
  pages: [job, home, jobs, { title: 'Note', hidden: true, layout: { type: 'input', id: 'note' } }],
};

async function openJob() {
  const app = await mountApp(dashboard);
  onTestFinished(app.stop);
  await app.press('2', 'tab', 'down', 'enter');
  return { ...app, bar: () => app.rows()[0].trim().split(/ {2,}/) };
}

it('shows the way to a hidden page, and goes back along it to the same focus', async () => {
  const app = await openJob();
  expect(app.rows().at(-1)).toContain('esc back');
  await app.press('3', 'n');
  expect(app.bar()).toEqual(['1 Home', '2 Jobs', '› Job', '› Note']);
  await app.press('escape', 'escape', 'escape');
  expect(app.bar()).toEqual(['1 Home', '2 Jobs']);
  expect(app.rows().at(-1)).not.toContain('esc back');
  await app.press('up', 'enter');
  expect(app.text()).toContain('job a at 1');
  await app.press('b', 'b');
  expect(app.rows()[1]).toContain('home');
});

it('holds the selection that led to a hidden page, and follows its row', async () => {
  const app = await openJob();
  await app.press('u');
  expect(app.text()).toContain('job b at 7');
  await app.press('x');
  expect(app.text()).toContain('job b at 7');
  await app.press('p');
  expect(app.text()).toMatch(/job b at 7[\s\S]*PAUSED/);
  await app.press('escape', 'escape');
  expect(app.rows().at(-1)).toContain('on c');
});

it('lets a filter have Esc first, and offers the way back only then', async () => {
  const detail = { title: 'Detail', hidden: true, layout: { type: 'list', data: ['one', 'two'] } };
  const app = await mountApp({ keys: { g: { page: 'Detail' } }, pages: [home, detail] });
  onTestFinished(app.stop);
  await app.press('g', '/', 'o');
  expect(app.rows().at(-1)).not.toContain('esc back');
  await app.press('enter');
  expect(app.rows().at(-1)).not.toContain('esc back');
  await app.press('escape');
  expect(app.rows().at(-1)).toContain('esc back');
});

it('never saves or restores a hidden page, and leaves one that a reload removes', async () => {
  const { instance, reload } = await mount(dashboard);
  const { view } = instance;
  restoreState({ page: 'Job', vars: {}, widgets: {} }, instance, new Set());
  expect(view.navigation.page).toBe(0);
  view.showPage('Jobs');
  view.showPage('Note');
  expect(captureState(instance).page).toBe('Jobs');
  await reload({ ...dashboard, pages: [jobs, home, { ...job, keys: {} }] });
  expect(view.navigation.path).toEqual([0]);
});

it('starts tabs on `selected`, and tells which tab shows', async () => {
  const children = ['One', 'Two'].map((title) => ({ ...text(title), title }));
  const app = await mountApp({
    title: 'on ${{ widgets.bar.selected }}',
    layout: { type: 'tabs', id: 'bar', selected: 2, children },
  });
  onTestFinished(app.stop);
  expect(app.text()).toContain('on Two');
  await app.press('>');
  expect(app.text()).toContain('on One');
});

it.each([
  ['Tow', 'unknown tab "Tow"'],
  [3, 'unknown tab "3"'],
  ['Two', undefined],
  [2, undefined],
])('warns if no tab is the `selected` one: %s', async (selected, warning) => {
  const children = ['One', 'Two'].map((title) => ({ ...text(title), title }));
  const app = await mountApp({ layout: { type: 'tabs', border: true, selected, children } });
  onTestFinished(app.stop);
  expect(app.text().match(/unknown tab "\w+"/)?.[0]).toBe(warning);
});

it.each([
  [{ pages: [{ ...home, hidden: true }] }, 'every page is hidden'],
  [{ pages: [{ ...home, hidden: '${{ true }}' }] }, 'cannot be bound'],
  [{ ...dashboard, keys: { g: { page: 3 } } }, 'unknown page "3"'],
  [{ layout: { type: 'tabs', selected: 1, value: 1, children: [text('a')] } }, 'not both'],
])('refuses bad pages and tabs: %#', async (bad, message) => {
  const { problems } = await load(bad);
  expect(problems).toMatchObject([{ message: expect.stringContaining(message) }]);
});
