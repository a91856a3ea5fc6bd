import { expect, onTestFinished, test } from 'vitest';
import { manualClock } from '../../test/support/clock.ts';
import { fed } from '../../test/support/fed.ts';
import { loadValid } from '../../test/support/mount.ts';
import { createRewindTool } from '../app/rewind/rewind-tool.ts';
import { UserDashboard } from '../app/user-dashboard.ts';
import { INVERSE, UNDERLINE } from '../screen/style.ts';

/** Each run of marked cells, as `row:text`. The selected row is inverse already. */
function marks(buffer) {
  return buffer.rows().flatMap((row, y) => {
    const mark = row.startsWith('›') ? UNDERLINE : INVERSE;
    const lit = [...row.padEnd(buffer.width)].map((glyph, x) =>
      buffer.cell(x, y).attributes & mark ? glyph : '\n',
    );
    return (lit.join('').match(/.+/g) ?? []).map((run) => `${y}:${run}`);
  });
}
const highlighting = (type, more = {}) => ({
  type,
  source: 'a',
  'highlight-changes': true,
  ...more,
});

test('text marks the characters that changed or went, until a sample changes nothing', async () => {
  const shown = await fed(highlighting('text'), { a: 'up 19 min\nload 100' }, 20, 3);
  expect(marks(shown.picture())).toEqual([]);
  const a = 'up \x1b[31m20\x1b[0m min\nload 10\nnew';
  await shown.feed({ a });
  expect(marks(shown.picture())).toEqual(['0:20', '1: ', '2:new']);
  await shown.feed({ a });
  expect(marks(shown.picture())).toEqual([]);
});

test('far down a long text, lines are still compared with their own', async () => {
  const body = Array.from({ length: 5000 }, (_, index) => `line ${index}`).join('\n');
  const shown = await fed(highlighting('text'), { a: `short\n${body}\nend 1` }, 20, 3);
  await shown.feed({ a: `${'long '.repeat(50)}\n${body}\nend 2` });
  shown.picture();
  const panel = shown.instance.view.navigation.focused;
  panel.call((widget, context) => widget.handle({ type: 'key', key: 'end' }, context));
  panel.invalidate();
  expect(marks(shown.picture())).toEqual(['2:2']);
});

test('a table marks changed cells in rows that moved, and new rows whole', async () => {
  const rows = (...pairs) => pairs.map(([name, cpu]) => ({ name, cpu }));
  const shown = await fed(highlighting('table'), { a: rows(['x', 1], ['y', 2]) }, 12, 4);
  expect(marks(shown.picture())).toEqual([]);
  const a = rows(['y', 2], ['z', 3], ['x', 1.5]);
  await shown.feed({ a });
  expect(marks(shown.picture())).toEqual(['2:z      3.0', '3:1.5']);
  await shown.feed({ a });
  expect(marks(shown.picture())).toEqual([]);
  await shown.feed({ a: rows(['y', 4], ['z', 3], ['x', 1.5]) });
  expect(marks(shown.picture())).toEqual(['1:4.0']);
});

test('a repeated panel compares its own item', async () => {
  const child = {
    type: 'text',
    'for-each': '${{ a }}',
    data: '${{ item.n }}',
    'highlight-changes': true,
  };
  const shown = await fed(
    { type: 'column', children: [child] },
    {
      a: [
        { id: 'p', n: 10 },
        { id: 'q', n: 20 },
      ],
    },
    5,
    2,
  );
  await shown.feed({
    a: [
      { id: 'q', n: 21 },
      { id: 'p', n: 10 },
    ],
  });
  expect(marks(shown.picture())).toEqual(['0:1']);
});

test('in the past, a sample is compared with the one before it, whichever way one came', async () => {
  const clock = manualClock();
  const user = new UserDashboard(
    { clock, logger() {} },
    undefined,
    () => {},
    () => {},
  );
  const live = user.instance;
  onTestFinished(() => user.stop());
  const sources = { a: { data: '${{ vars.a }}' } };
  const loaded = await loadValid({ vars: { a: 'aaa' }, sources, layout: highlighting('text') });
  live.resize({ width: 5, height: 1 });
  user.apply(loaded);
  for (const a of ['baa', 'bba', 'bbb', 'bbb']) {
    await clock.advance(1000);
    live.data.store.set('vars.a', a);
  }
  const past = createRewindTool(live, loaded, user.timeline, () => {});
  onTestFinished(past.close);
  const seen = [0, -1, -1, -1, 1].map((by) => {
    if (by !== 0) past.step(by);
    const picture = past.instance.view.render({ x: 0, y: 0, width: 5, height: 1 });
    return [...'012']
      .map((x) => (picture.cell(Number(x), 0).attributes & INVERSE ? '^' : '.'))
      .join('');
  });
  expect(seen).toEqual(['...', '.^.', '^..', '...', '^..']);
});
