import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dark } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { indexed } from '../screen/color.ts';
import { span } from '../screen/line.ts';
import { StyledText } from '../screen/text.ts';
import { text } from './text.ts';

const show = (options, width = 10, height = 3) => mountWidget('text', text, options, width, height);
const counted = (count: number) => Array.from({ length: count }, (_, line) => line).join('\n');

test.each([
  ['wraps', { data: 'one two three four' }, ['one two', 'three four', '']],
  ['cuts', { data: 'one two three\nx', wrap: false }, ['one two t…', 'x', '']],
  ['aligns', { data: 'a\n検索', align: 'right' }, ['         a', '      検索', '']],
  ['ignores a last line break', { data: 'a\n\nb\n' }, ['a', '', 'b']],
  ['gives each item a line', { data: ['a', 1, { b: 2 }] }, ['a', '1', '{"b":2}']],
  ['shows a map as JSON', { data: { a: 1 } }, ['{', '  "a": 1', '}']],
  ['shows a zero', { data: 0 }, ['0', '', '']],
  ['has an empty look', { data: null }, ['', ' No data', '']],
])('%s', (_, options, rows) => {
  expect(show(options).rows()).toEqual(rows);
});

test('keeps markup in a list', () => {
  const held = show({ data: ['a', new StyledText([span('b', dark.ink.error)])] });
  expect(held.rows()).toEqual(['a', 'b', '']);
  expect(held.draw().cell(0, 1).fg).toBe(dark.colors.error);
});

test('takes focus and keys only when it overflows', () => {
  const held = show({ data: counted(3) });
  expect([text.isFocusable(held.context), held.send({ type: 'key', key: 'down' })]).toEqual([
    false,
    false,
  ]);
  held.update({ data: counted(9) });
  expect(text.isFocusable(held.context)).toBe(true);
  expect(held.rows()).toEqual(['0        ┃', '1', '2']);
  held.press('j', 'page-down');
  expect(held.rows()).toEqual(['4', '5        ┃', '6']);
  held.send({ type: 'wheel', direction: 'up', x: 0, y: 0 });
  expect(held.rows()[0]).toMatch(/^1/);
  held.send({ type: 'mouse', action: 'press', button: 'left', x: 9, y: 2 });
  expect(held.rows()).toEqual(['6', '7', '8        ┃']);
});

test('keeps its place in a new sample, and stays at the end once there', () => {
  const held = show({ data: counted(9) });
  held.press('down');
  held.update({ data: counted(20) });
  expect(held.rows()[0]).toMatch(/^1\b/);
  held.press('G');
  held.update({ data: counted(30) });
  expect(held.rows()[2]).toMatch(/^29/);
  held.press('up');
  held.update({ data: counted(5) });
  expect(held.rows()[0]).toMatch(/^2\b/);
});

test('is measured', () => {
  expect(text.measure(show({ data: 'one two three' }).context)).toEqual({ width: 7, height: 2 });
  expect(text.measure(show({ data: counted(9) }).context)).toEqual({ width: 3, height: 3 });
});

test('a colour holds far into a long text', () => {
  const held = show({ data: `\x1b[31m${counted(2500)}` });
  held.press('end');
  expect(held.draw().cell(0, 2)).toMatchObject({ glyph: '2', fg: indexed(1) });
});

test('paging through a long text shows every line once', () => {
  const lengths = fc.array(fc.oneof(fc.nat(3), fc.nat(3000), fc.constantFrom(8191, 8192, 20_000)), {
    minLength: 1,
    size: 'medium',
  });
  fc.assert(
    fc.property(lengths, (all) => {
      const lines = all.map((length, line) => `${line} `.padEnd(length, 'x'));
      const held = show({ data: lines.join('\n'), wrap: false }, 12, 1);
      const seen = lines.map(() => {
        const [row] = held.rows();
        held.press('down');
        return Number.parseInt(row, 10);
      });
      expect(seen).toEqual([...lines.keys()]);
    }),
    { numRuns: 25 },
  );
});

test('a line longer than a page wraps whole', () => {
  const held = show({ data: `a${'😀'.repeat(10_000)}` }, 200, 120);
  expect(held.rows().join('').match(/😀/g)).toHaveLength(10_000);
});
