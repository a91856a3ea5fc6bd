import { describe, expect, test } from 'vitest';
import { dark } from '../../test/support/plots.ts';
import { numbered, SERVICES, show } from '../../test/support/table.ts';
import { builtInTheme } from '../../test/support/widget.ts';
import { INVERSE } from '../screen/style.ts';

let moment = 0;
/** A number that is never the same twice. */
const drift = () => ++moment;

describe('selection', () => {
  test('moves by keys, and scrolls', () => {
    const held = show({ data: numbered(100) }, 12, 4);
    const after = (...keys) => {
      held.press(...keys);
      return held.caption();
    };
    expect([after(), after('up'), after('j', 'down'), after('page-down'), after('k')]).toEqual(
      ['1', '1', '3', '6', '5'].map((position) => `${position}/100`),
    );
    expect(held.rows()).toEqual([' id    n', '  3    r3', '› 4    r4  ┃', '  5    r5']);
    expect([after('G'), after('page-up'), after('home')]).toEqual(['100/100', '97/100', '1/100']);
  });

  test('moves by click, wheel and scrollbar', () => {
    const held = show({ data: numbered(100) }, 12, 6);
    held.click(3, 2);
    expect(held.selected().id).toBe(1);
    held.send({ type: 'wheel', direction: 'down', x: 0, y: 0 });
    expect(held.selected().id).toBe(4);
    held.click(11, 3);
    expect(held.selected().id).toBe(50);
    held.click(5, 5, 'drag');
    expect(held.selected().id).toBe(99);
    expect(show({}).click(3, 4)).toBe(false);
  });

  test('gives the row as it is in the data, or null', () => {
    expect(show({}).selected()).toBe(SERVICES[0]);
    expect(show({ data: [['a', 1]] }).selected()).toEqual(['a', 1]);
    expect(show({ data: [] }).selected()).toBeNull();
  });

  test.each([
    ['an id', undefined, (n) => ({ state: `s${drift()}`, pid: n })],
    [
      'the first text that differs',
      undefined,
      (n) => ({ fs: 'tmpfs', used: n * drift(), on: `/${n}` }),
    ],
    ['two fields', undefined, (n) => ({ a: `a${n % 2}`, b: `b${n >> 1}`, load: drift() })],
    ['row-key', 'meta.n', (n) => ({ name: `${drift()}x`, meta: { n } })],
  ])('stays on its row, known by %s', (_, rowKey, row) => {
    const held = show({ data: [0, 1, 2, 3].map(row), 'row-key': rowKey });
    held.press('down');
    held.update({ data: [] });
    expect(held.selected()).toBeNull();
    held.update({ data: [3, 2, 0, 1].map(row) });
    expect(held.caption()).toBe('4/4');
  });

  test('stays in its place when its row goes', () => {
    const held = show({});
    held.press('down');
    held.update({ data: [SERVICES[0], SERVICES[2]] });
    expect(held.selected().name).toBe('cache');
  });

  test('scrolls after its row only once the user has chosen it', () => {
    const held = show({ data: numbered(50) });
    const reverse = () => {
      held.rows();
      held.update({ data: held.context.options.data.toReversed() });
      return held.caption();
    };
    expect(reverse()).toBe('1/50');
    held.press('down');
    expect(reverse()).toBe('49/50');
    held.press('g');
    expect(reverse()).toBe('1/50');
  });

  test('is a bar when focused, which keeps cell colours only on a background', () => {
    const held = show({ columns: [{ key: 'name', style: () => dark.ink.error }], header: false });
    const { error, selection } = dark.colors;
    expect(held.draw().cell(1, 0)).toMatchObject({ fg: error, bg: selection });
    expect(held.draw().cell(29, 0).bg).toBe(selection);
    held.context.theme = builtInTheme('default');
    const bar = { fg: held.context.theme.colors.primary, attributes: INVERSE };
    for (const x of [0, 1, 29]) expect(held.draw().cell(x, 0)).toMatchObject(bar);
    held.context.focused = false;
    expect(held.draw().cell(1, 0)).toMatchObject({ fg: error, attributes: 0 });
    expect(held.rows()[0]).toBe('›web');
  });
});
