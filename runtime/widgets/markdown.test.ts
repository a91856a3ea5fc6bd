import { expect, test } from 'vitest';
import { mountWidget } from '../../test/support/widget.ts';
import { BOLD, ITALIC, STRIKE } from '../screen/style.ts';
import { markdown } from './markdown.ts';

async function show(data, width = 20, height = 12) {
  const held = mountWidget('markdown', markdown, { data }, width, height);
  await held.settle();
  return { ...held, styleAt: (x, y = 0) => held.draw().cell(x, y) };
}

test.each([
  [
    'headings and rules',
    '# One\n## Two\ntext\n\n---',
    ['One', '━'.repeat(20), '', 'Two', '', 'text', '', '─'.repeat(20)],
  ],
  ['paragraphs', 'a\nb  \nc<br>d', ['a b', 'c', 'd']],
  [
    'nested lists',
    '9. nine\n   - a long item that wraps\n10. ten',
    [' 9. nine', '    ◦ a long item', '      that wraps', '10. ten'],
  ],
  ['tasks', '- [x] done\n- [ ] due', ['✓ done', '□ due']],
  ['quotes', '> a\n>> b', ['▎ a', '▎', '▎ ▎ b']],
  [
    'tables',
    'n|what\n-:|-\n100|words that need two rows',
    ['  n  what', '───  ───────────────', '100  words that need', '     two rows'],
  ],
  [
    'HTML and entities',
    '<p>\n<b>a</b> &lt;\n</p>\n\n<!-- no -->\n\n&copy; `&lt;` ![alt](x.png)',
    ['a <', '', '© &lt; [alt]'],
  ],
  ['escape sequences', '\x1b[2Ja&#27;[31mb&#7;\n\n    \x1b]0;x\x07c', ['ab', '', ' c']],
])('lays out %s', async (_, data, rows) => {
  expect((await show(data)).rows().join('\n').trimEnd().split('\n')).toEqual(rows);
});

test('styles emphasis and code', async () => {
  const { styleAt, context } = await show('**a***b*~~c~~\n```rust\nfn a() {}\n```');
  expect([0, 1, 2].map((x) => styleAt(x).attributes)).toEqual([BOLD, ITALIC, STRIKE]);
  const { secondary, surface } = context.theme.colors;
  expect(styleAt(1, 2)).toMatchObject({ fg: secondary, bg: surface });
});

test('keeps only web links', async () => {
  const { styleAt, rows } = await show(
    '[a](https://example.com)[b](file:///x)[c](javascript:x)[d](http://x/&#27;\x07)',
  );
  expect(rows()[0]).toMatch(/^abc/);
  expect([0, 1, 2, 3].map((x) => styleAt(x).link)).toEqual([
    'https://example.com',
    undefined,
    undefined,
    undefined,
  ]);
});

test('carries fences and link definitions across the parts of a long text', async () => {
  const held = await show(
    `[a]\n\n~~~\n${'# code\n'.repeat(9000)}~~~\n\n*end*\n\n[a]: https://example.com`,
    20,
    3,
  );
  expect(held.styleAt(0).link).toBe('https://example.com');
  held.press('end');
  expect(held.rows().map((row) => row.replace(/ *┃$/, ''))).toEqual([' # code', '', 'end']);
});

test.each([
  ['quotes', `${'>'.repeat(15_000)} a`],
  ['emphasis', '*a **b _'.repeat(100_000)],
  ['brackets', '[a]('.repeat(100_000)],
  ['columns', `${'a|'.repeat(2000)}\n${'-|'.repeat(2000)}\n${'b\n'.repeat(2000)}`],
])('shows something for endless %s', async (_, data) => {
  expect((await show(data)).rows()[0]).toMatch(/[a>]/);
});
