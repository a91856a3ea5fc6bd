import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { manualClock } from '../../test/support/clock.ts';
import { FEWER_RUNS } from '../../test/support/fuzz.ts';
import { loadValid, mount } from '../../test/support/mount.ts';
import { EMPTY_SCOPE } from '../expressions/binding.ts';
import { parseColor } from '../screen/color.ts';
import { BOLD } from '../screen/style.ts';

const text = (data, more = {}) => ({ type: 'text', data, ...more });
const column = (...children) => ({ type: 'column', children });
const row = (...children) => ({ type: 'row', children });

function historyOf({ instance }, index = 0) {
  const panels = instance.view.renderer.visible.filter(({ plan }) => plan.trackedInputs.length > 0);
  const { history } = panels[index].props.options.data;
  return Array.from({ length: history.length }, (_, at) => history.valueAt(at));
}

describe('layout', () => {
  it('draws sizes, borders, titles and padding', async () => {
    const layout = row(
      text('a', { title: 'One', size: 12 }),
      text('b', { border: 'ascii', size: '25%' }),
      text('c', { border: ['left'], padding: [1, 2] }),
    );
    expect((await mount({ layout }, 28, 3)).rows()).toEqual([
      '╭─ One ────╮+-----+│',
      '│ a        │|b    |│  c',
      '╰──────────╯+-----+│',
    ]);
  });

  it('gives auto what its content needs, and spare room to justify', async () => {
    const layout = {
      ...row(text('ab', { size: 'auto' }), text('c', { size: 1 })),
      gap: 1,
      justify: 'end',
      align: 'center',
    };
    expect((await mount({ layout }, 8, 3)).rows()).toEqual(['', '    ab c', '']);
  });

  it('places grid children where they say, and the rest in free cells', async () => {
    const children = [text('a', { at: [1, 0, 1, 2] }), text('b'), text('c'), text('d')];
    const { rows } = await mount({ layout: { type: 'grid', columns: 2, children } }, 4, 3);
    expect(rows()).toEqual(['b a', 'c', 'd']);
  });

  it('drops the border before the content', async () => {
    expect((await mount({ layout: text('hi', { title: 'T' }) }, 10, 2)).rows()).toEqual([
      'T',
      'hi',
    ]);
  });

  it('follows when, and bound sizes', async () => {
    const layout = row(text('a', { when: '${{ vars.n > 1 }}', size: '${{ vars.n }}' }), text('b'));
    const { rows, setVar } = await mount({ vars: { n: 1 }, layout }, 8, 1);
    expect(rows()).toEqual(['b']);
    setVar('n', 3);
    expect(rows()).toEqual(['a  b']);
  });

  it('hides a node whose when is null', async () => {
    const layout = row(text('a', { when: '${{ vars.n.missing }}' }), text('b'));
    expect((await mount({ vars: { n: 1 }, layout })).text()).toBe('b');
  });

  it("passes a container's style down", async () => {
    const { picture } = await mount({ layout: { ...row(text('{bold}a')), style: 'red,bg:blue' } });
    expect(picture().cell(0, 0)).toMatchObject({
      fg: parseColor('red'),
      bg: parseColor('blue'),
      attributes: BOLD,
    });
  });
});

describe('bound data', () => {
  it('is never markup, and keeps only harmless escapes', async () => {
    const vars = { a: '{red}x{{\x1b[2J\x1b]0;title\x07\x1b[31my' };
    const { picture, text: shown } = await mount({ vars, layout: text('{bold}${{ vars.a }}!{/}') });
    expect(shown()).toBe('{red}x{{y!');
    expect(picture().cell(0, 0)).toMatchObject({ fg: 0, attributes: BOLD });
    expect(picture().cell(8, 0).fg).toBe(parseColor('red'));
  });

  it('can be a link only to the web', async () => {
    const layout = text('{link:${{ vars.url }}}a{/}');
    const { picture, setVar } = await mount({ vars: { url: 'https://example.com/' }, layout });
    expect(picture().cell(0, 0).link).toBe('https://example.com/');
    setVar('url', 'file:///etc/passwd');
    expect(picture().cell(0, 0).link).toBeUndefined();
  });

  it('shows an ambiguous number as an error that decimal settles', async () => {
    const dashboard = (more) => ({
      sources: { n: { data: '1,234', ...more } },
      layout: text('${{ n * 2 }}'),
    });
    expect((await mount(dashboard({}), 90, 1)).text()).toContain('set decimal');
    expect((await mount(dashboard({ decimal: ',' }))).text()).toBe('2.468');
    expect((await mount(dashboard({ decimal: '.' }))).text()).toBe('2468');
  });
});

describe('templates', () => {
  const templates = {
    card: {
      params: { name: null, n: 1, inside: [] },
      layout: {
        type: 'column',
        children: [
          text('${{ params.name }}=${{ params.n * 2 }}'),
          { type: 'row', children: '${{ params.inside }}' },
        ],
      },
    },
  };

  it('take values, bindings and nodes', async () => {
    const inner = { template: 'card', with: { name: 'in' } };
    const layout = {
      template: 'card',
      with: { name: '{x} ${{ vars.a }}', n: '${{ vars.a }}', inside: [inner] },
    };
    const { text: shown } = await mount({ templates, vars: { a: 4 }, layout }, 20, 4);
    expect(shown()).toBe('{x} 4=8\n\nin=2');
  });

  it('repeat for each item, nested, following the list', async () => {
    const cell = text('${{ group.key }}${{ index }}${{ item }}', {
      'for-each': '${{ group.value }}',
      size: 4,
    });
    const layout = { ...row(cell), 'for-each': '${{ vars.groups }}', as: 'group', size: 1 };
    const { text: shown, setVar } = await mount({
      vars: { groups: { a: ['x', 'y'], b: ['z'] } },
      layout,
    });
    expect(shown()).toBe('a0x a1y\nb0z');
    setVar('groups', { b: ['w', 'z'] });
    expect(shown()).toBe('b0w b1z');
  });

  it("keep each item's history and source, and end those of items that go", async () => {
    const layout = row({
      type: 'sparkline',
      'for-each': '${{ vars.hosts }}',
      source: { data: '${{ item.load }}' },
    });
    const mounted = await mount({
      vars: {
        hosts: [
          { name: 'a', load: 1 },
          { name: 'b', load: 5 },
        ],
      },
      layout,
    });
    mounted.setVar('hosts', [{ name: 'b', load: 6 }]);
    mounted.rows();
    expect(historyOf(mounted)).toEqual([5, 6]);
    expect(mounted.instance.data.sources).toHaveLength(1);
  });

  it('say why there is nothing to repeat', async () => {
    const layout = text('${{ item }}', { 'for-each': '${{ list }}' });
    const { text: shown } = await mount({ sources: { list: { command: 'exit 3' } }, layout });
    expect(shown()).toContain('exit 3');
  });
});

describe('history', () => {
  const sources = { a: { data: '${{ vars.n }}' }, b: { data: '${{ a * 2 }}' } };
  const spark = { type: 'sparkline', title: 'S', data: '${{ a + b }}' };

  it('takes one point for each sample, changed or not, however many paths lead to it', async () => {
    const mounted = await mount({ vars: { n: 1 }, sources, layout: spark });
    for (const n of [1, 'none', 2]) mounted.setVar('n', n);
    mounted.rows();
    expect(historyOf(mounted)).toEqual([3, 3, Number.NaN, 6]);
  });

  it.each([
    ['is retitled and moved', [column(text('x'), row({ ...spark, title: 'T' }))]],
    ['changes type', [{ ...spark, type: 'stat' }]],
    ['is cut, and pasted after a save', [text('x'), column(text('x'), spark)]],
  ])('stays when its panel %s', async (_, layouts) => {
    const mounted = await mount({ vars: { n: 1 }, sources, layout: spark });
    mounted.setVar('n', 2);
    for (const layout of layouts) await mounted.reload({ vars: { n: 1 }, sources, layout });
    mounted.rows();
    expect(historyOf(mounted)).toEqual([3, 6]);
  });

  it("covers a chart's window, however many samples that takes", async () => {
    const clock = manualClock();
    const layout = { type: 'chart', window: '20m', data: '${{ vars.n }}' };
    const mounted = await mount({ vars: { n: 0 }, layout }, 40, 10, clock);
    for (let n = 1; n <= 1500; n++) {
      await clock.advance(1000);
      mounted.setVar('n', n);
    }
    mounted.rows();
    expect(historyOf(mounted)).toEqual(Array.from({ length: 1200 }, (_, at) => 301 + at));
  });

  it('starts anew for another expression', async () => {
    const mounted = await mount({ vars: { n: 1 }, sources, layout: spark });
    await mounted.reload({ vars: { n: 1 }, sources, layout: { ...spark, data: '${{ b }}' } });
    mounted.rows();
    expect(historyOf(mounted)).toEqual([2]);
  });
});

describe('a source', () => {
  it.each([
    ['500ms', 500],
    [2, 2000],
    ['1m30s', 90_000],
    ['once', 'once'],
    ['${{ 3 }}', 3000],
  ])('reads every: %s', async (every, expected) => {
    const { dashboard } = await loadValid({ sources: { a: { data: 1, every } }, layout: text('') });
    expect(dashboard.sources[0].common.evaluate(EMPTY_SCOPE)).toMatchObject({
      every: expected,
      timeout: 30_000,
    });
  });

  const layout = text('${{ echo }}', { title: 'T' });
  const sources = { echo: { command: 'test ${{ vars.word }} != bad && echo ${{ vars.word }}' } };

  it('waits while what it binds is null, and answers only the latest question', async () => {
    const {
      instance,
      text: shown,
      setVar,
    } = await mount({ vars: { word: null }, sources, layout });
    expect(shown()).toContain('Waiting for vars.word');
    setVar('word', 'first');
    setVar('word', 'second');
    await instance.data.settled();
    expect(shown()).toContain('second');
  });

  it('says that it is a selection that it waits for', async () => {
    const detail = { type: 'text', source: { command: 'echo ${{ widgets.jobs.selected.id }}' } };
    const live = await mount({ layout: column({ type: 'table', id: 'jobs', data: [] }, detail) });
    expect(live.text()).toContain('Waiting for a selection in jobs');
  });

  it('does not pass off the answer to an old question as stale', async () => {
    const {
      instance,
      text: shown,
      setVar,
    } = await mount({ vars: { word: 'good' }, sources, layout });
    setVar('word', 'bad');
    await instance.data.settled();
    expect(shown()).toContain('✗ exit 1');
    expect(shown()).not.toContain('good');
  });

  it('leaves its failure to a panel that reads its status, or has a fallback', async () => {
    const both = column(text("${{ status.x.ok ? x : 'down' }}"), text("${{ x ?? 'unknown' }}"));
    const { text: shown } = await mount(
      { sources: { x: { command: 'false' } }, layout: both },
      20,
      4,
    );
    expect(shown()).toMatch(/^down\n\nunknown\n +stale: exit 1$/);
  });
});

it('redraws only the panel whose data changed', async () => {
  const layout = column(text('${{ vars.a }}'), text('${{ vars.b }}'));
  const { picture, setVar } = await mount({ vars: { a: 1, b: 1 }, layout }, 10, 2);
  picture().clearDamage();
  setVar('b', 2);
  expect([...picture().damageEnd]).toEqual([0, 10]);
});

it('draws, change by change, what a fresh start would', async () => {
  const layout = column(
    row(
      text('${{ vars.a }}', { size: 'auto', title: '${{ vars.b }}' }),
      text('検${{ vars.c }}', { when: '${{ vars.b }}' }),
    ),
    { ...row(text('${{ item }}', { 'for-each': '${{ vars.c }}' })), title: '${{ vars.a }}' },
    {
      type: 'grid',
      columns: 2,
      children: [text('${{ vars.a }}', { at: [0, 0, 2, 1] }), text('x', { at: [1, 0] })],
    },
  );
  const change = fc.tuple(
    fc.constantFrom('a', 'b', 'c'),
    fc.constantFrom(null, 'word', 'a\nb', 12345),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(change), async (changes) => {
      const vars = { a: 1, b: 1, c: 1 };
      const live = await mount({ vars, layout }, 16, 12);
      for (const [name, value] of changes) {
        live.rows();
        live.setVar(name, value);
      }
      const fresh = await mount(
        { vars: { ...vars, ...Object.fromEntries(changes) }, layout },
        16,
        12,
      );
      expect(live.rows()).toEqual(fresh.rows());
    }),
    FEWER_RUNS,
  );
});

it('leaves every cell as a whole repaint would, though a panel keeps its chrome', async () => {
  const layout = row(
    { type: 'table', title: 'Rows', data: '${{ vars.a }}', style: 'bg:red' },
    { type: 'gauge', title: '${{ vars.b }}', data: '${{ vars.a | length }}', padding: 1 },
    text('${{ vars.a }}', { title: 'Bare', border: 'none' }),
  );
  const lists = [null, [], ['検'], Array.from({ length: 120 }, (_, index) => index), 'x'];
  const step = fc.oneof(
    fc.tuple(fc.constantFrom('a', 'b'), fc.constantFrom(...lists)),
    fc.constant(['tab']),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(step), async (steps) => {
      const live = await mount({ vars: { a: 1, b: 1 }, layout }, 48, 7);
      for (const [name, value] of steps) {
        live.picture();
        if (name === 'tab') live.instance.view.navigation.moveFocus(1);
        else live.setVar(name, value);
      }
      const kept = [...live.picture().words];
      live.instance.view.renderer.invalidateAll();
      expect(kept).toEqual([...live.picture().words]);
    }),
    { numRuns: 40 },
  );
});

it('gives one-line widgets in a column one line, unless they are sized', async () => {
  const buttons = row({ type: 'button', label: 'Go' }, { type: 'checkbox', label: 'All' });
  const layout = column(
    { type: 'input', title: 'Find' },
    text('rest'),
    buttons,
    row({ type: 'rule' }, text('mixed')),
    { type: 'rule', size: '1fr' },
    { type: 'statusbar', left: 'ready' },
  );
  const { instance, picture } = await mount({ layout }, 20, 20);
  picture();
  const heights = instance.view.navigation.layers[0].children[0].children.map(
    ({ rect }) => rect.height,
  );
  expect(heights).toEqual([3, 5, 1, 5, 5, 1]);
});

it('draws again for a repeated sample only what keeps a history or marks changes', async () => {
  const layout = column(
    text('${{ word }}', { title: 'plain' }),
    text('${{ word }}', { title: 'marking', 'highlight-changes': true }),
    { type: 'sparkline', title: 'history', data: '${{ word }}' },
  );
  const { instance, picture } = await mount({ sources: { word: { data: '1' } }, layout });
  const redrawnFor = (value) => {
    picture();
    const titles = [];
    const spy = vi.spyOn(instance.view, 'invalidate');
    instance.data.store.set('word', value);
    for (const [panel] of spy.mock.calls) titles.push(panel.props.decoration.title);
    spy.mockRestore();
    return titles;
  };
  expect(redrawnFor('2')).toEqual(['plain', 'marking', 'history']);
  expect(redrawnFor('2')).toEqual(['marking', 'history']);
});

it('redraws a panel whose only change is a colour that its parent binds', async () => {
  const colors = { foreground: '${{ vars.ink }}' };
  const layout = { ...column(text('word')), colors };
  const { picture, setVar } = await mount({ vars: { ink: 'red' }, layout });
  expect(picture().cell(0, 0).fg).toBe(parseColor('red'));
  setVar('ink', 'green');
  expect(picture().cell(0, 0).fg).toBe(parseColor('green'));
});
