import { appendFileSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { folder, isRunning } from './support/cli.ts';

const saying = (data: string) => ({ layout: { type: 'text', data } });

describe('a save shows', () => {
  const saves = {
    'in place': (here, text) => here.write('real/d.yaml', text),
    'by rename': (here, text) => {
      here.write('real/d.tmp', text);
      renameSync(here.path('real/d.tmp'), here.path('real/d.yaml'));
    },
    'after moving the old file away': (here, text) => {
      renameSync(here.path('real/d.yaml'), here.path('real/d.yaml~'));
      here.write('real/d.yaml', text);
    },
    'in two writes': async (here, text) => {
      here.write('real/d.yaml', text.slice(0, 12));
      await new Promise((resolve) => setTimeout(resolve, 25));
      appendFileSync(here.path('real/d.yaml'), text.slice(12));
    },
    'after the folder is made anew': (here, text) => {
      rmSync(here.path('real'), { recursive: true });
      here.write('real/d.yaml', text);
    },
  };

  it.each(Object.keys(saves))('%s, through a symbolic link, time after time', async (how) => {
    const here = folder({ 'real/d.yaml': saying('zero') });
    symlinkSync('real/d.yaml', here.path('dashboard.yaml'));
    const app = here.run();
    await app.waitFor('zero');
    for (const word of ['one', 'two', 'three']) {
      await saves[how](here, stringify(saying(word)));
      await app.waitFor((text) => text.startsWith(word) && !text.includes('Not reloaded'));
    }
    expect(app.rows()[0]).toBe('three');
  });

  it('when a link to its folder is swapped', async () => {
    const here = folder({ 'v1/d.yaml': saying('first'), 'v2/d.yaml': saying('second') });
    symlinkSync('v1', here.path('current'));
    const app = here.run(['current/d.yaml']);
    await app.waitFor('first');
    symlinkSync('v2', here.path('next'));
    renameSync(here.path('next'), here.path('current'));
    await app.waitFor('second');
    here.write('v2/d.yaml', saying('third'));
    await app.waitFor('third');
  });

  it("of an included file, a theme, and the theme's parent", async () => {
    const here = folder({
      'dashboard.yaml': { theme: './t.yaml', include: 'part.yaml' },
      'part.yaml': saying('{primary}a'),
      't.yaml': { extends: './base.yaml' },
      'base.yaml': { colors: { primary: '#010101' } },
    });
    const app = here.run();
    const shows = (glyph: string, color: string) =>
      app.waitFor(() => app.rows()[0] === glyph && app.output.includes(`38;2;${color}`));
    await shows('a', '1;1;1');
    here.write('part.yaml', saying('{primary}b'));
    await shows('b', '1;1;1');
    here.write('base.yaml', { colors: { primary: '#020202' } });
    await shows('b', '2;2;2');
    here.write('t.yaml', { colors: { primary: '#030303' } });
    await shows('b', '3;3;3');
  });
});

it('keeps the last good dashboard running under a broken save, until it is mended', async () => {
  const good = { layout: { type: 'text', source: { file: 'word' } } };
  const here = folder({ 'dashboard.yaml': good, word: 'before' });
  const app = here.run();
  await app.waitFor('before');
  here.write('dashboard.yaml', 'layout:\n  type: guage\n');
  await app.waitFor('dashboard.yaml:2:9: unknown type "guage": did you mean "gauge"?');
  here.write('word', 'after');
  await app.waitFor('after');
  here.write('dashboard.yaml', { ...good, include: 'later/part.yaml' });
  await app.waitFor('cannot read later/part.yaml');
  mkdirSync(here.path('later'));
  here.write('later/part.yaml', { title: 'Mended' });
  await app.waitFor('Mended');
  expect(app.text()).not.toContain('Not reloaded');
});

it('keeps unchanged sources, focus, selection and filter, and ends the sources that went', async () => {
  const sources = { once: { command: 'echo run >> runs; seq 50', parse: 'lines', every: 'once' } };
  const list = { type: 'list', id: 'numbers', title: 'Numbers', source: 'once' };
  const chosen = (word: string) => ({
    type: 'text',
    size: 1,
    data: `${word} \${{ widgets.numbers.selected }}`,
  });
  const slow = {
    type: 'list',
    title: 'Slow',
    source: { command: 'echo $$ > pid; exec sleep 100' },
  };
  const here = folder({
    'dashboard.yaml': {
      sources,
      layout: { type: 'column', children: [chosen('chose'), slow, list] },
    },
    pid: '',
  });
  const app = here.run();
  await app.waitFor('chose 1');
  await expect.poll(() => here.read('pid')).not.toBe('');
  app.press('tab', '/', '3', 'enter', 'down', 'down');
  await app.waitFor('chose 23');

  const first = { type: 'list', data: ['new'] };
  here.write('dashboard.yaml', {
    sources,
    layout: { type: 'column', children: [first, { ...list, title: 'Renamed' }, chosen('still')] },
  });
  await app.waitFor('still 23');
  app.press('down');
  await app.waitFor('still 30');
  expect(here.read('runs')).toBe('run\n');
  await expect.poll(() => isRunning(Number(here.read('pid')))).toBe(false);
});

it("keeps a chart's history through edits to the dashboard and the theme", async () => {
  const dashboard = (title: string) => ({
    theme: './t.yaml',
    sources: { n: { file: 'n', every: '1h' } },
    layout: { type: 'chart', title, source: 'n' },
  });
  const here = folder({
    'dashboard.yaml': dashboard('Before'),
    't.yaml': { extends: 'dark' },
    n: '900',
  });
  const app = here.run();
  await app.waitFor('900');
  here.replace('n', '7');
  await app.waitFor(/\b7\b/);
  const plot = app.rows().slice(1);
  here.write('t.yaml', { extends: 'light' });
  here.write('dashboard.yaml', dashboard('After'));
  await app.waitFor('After');
  expect(app.rows().slice(1)).toEqual(plot);
});

it('does not reload with --no-watch', async () => {
  const layout = { type: 'text', title: 'Kept', source: { file: 'word' } };
  const here = folder({ 'dashboard.yaml': { layout }, word: 'before' });
  const app = here.run(['--no-watch']);
  await app.waitFor('before');
  here.write('dashboard.yaml', { layout: { ...layout, title: 'Changed' } });
  here.write('word', 'after');
  await app.waitFor('after');
  expect(app.text()).toContain('Kept');
});
