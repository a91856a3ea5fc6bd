import { expect, test } from 'vitest';
import { mount } from '../../test/support/mount.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { code } from './code.ts';
import { GRAMMARS, languageOf } from './parts/syntax/languages.ts';

async function show(options, width = 24, height = 3) {
  const held = mountWidget('code', code, options, width, height);
  await held.settle();
  return held;
}

const numbered = (count) => Array.from({ length: count }, (_, at) => `line ${at + 1}`).join('\n');

const SAMPLES = [
  ['build.zig', 'const a = 1;', 'secondary'],
  ['zig', '\\\\ a "string', 'success'],
  ['src/main.rs', 'fn main() {}', 'secondary'],
  ['Go', 'func main() {}', 'secondary'],
  ['a.h', 'return 0;', 'secondary'],
  ['c++', 'namespace a {}', 'secondary'],
  ['.py', '# note', 'muted'],
  ['a.test.mjs', '"a" < b && c', 'success'],
  ['ts', 'interface A {}', 'secondary'],
  ['json', '12', 'warning'],
  ['ci.yml', 'a: 1', 'primary'],
  ['sh', 'if true; then :; fi', 'secondary'],
  ['sql', 'SELECT 1', 'secondary'],
  ['fix.patch', '-gone', 'error'],
  ['css', '/* a */', 'muted'],
  ['ops/Dockerfile', 'FROM scratch', 'secondary'],
  ['Cargo.toml', '[package]', 'primary'],
  ['java', 'class A {}', 'secondary'],
  ['Makefile', '# all', 'muted'],
  ['md', '# Title', 'primary'],
  ['rb', 'def a; end', 'secondary'],
  ['html', "<!-- it's &lt; -->", 'muted'],
];

test.each(SAMPLES)('highlights %s, and keeps its text', async (language, data, color) => {
  const held = await show({ data, language, 'line-numbers': false }, 24, 1);
  expect(held.rows()).toEqual([data]);
  expect(held.draw().cell(0, 0).fg).toBe(held.context.theme.colors[color]);
});

test('has a sample for every grammar, and no grammar for other names', () => {
  const sampled = new Set(SAMPLES.map(([name]) => languageOf(name)));
  expect(sampled).toEqual(new Set(Object.keys(GRAMMARS)));
  expect(['notes.txt', 'constructor', ''].map(languageOf)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('numbers lines, marks some, and wraps under the indentation', async () => {
  const held = await show(
    { data: 'a\r\n  one two three four five\r\nb\r\n', 'highlight-lines': 2 },
    22,
    5,
  );
  expect(held.rows()).toEqual([' 1  a', '▎2    one two three', '▎     four five', ' 3  b', '']);
  held.update({ wrap: false, 'line-numbers': false, 'highlight-lines': ['3-2'] });
  expect(held.rows()).toEqual([' a', '▎  one two three four…', '▎b', '', '']);
});

test('opens at the first mark, and again when the marks change', async () => {
  const held = await show({ data: numbered(50_000), 'highlight-lines': [41_000, '40000-40001'] });
  const rows = () => held.rows().map((row) => row.replace(/ *┃$/, ''));
  expect(rows()).toEqual([' 39999  line 39999', '▎40000  line 40000', '▎40001  line 40001']);
  held.press('end');
  expect(rows()[2]).toBe(' 50000  line 50000');
  held.update({ 'highlight-lines': 100 });
  expect(rows()[1]).toBe('▎  100  line 100');
});

test('gives a line that is longer than a section one number', async () => {
  const held = await show({ data: `${'x'.repeat(100_000)}\nend`, wrap: false }, 14);
  expect(held.rows()).toEqual([' 1  xxxxxxxxx…', ' 2  end', '']);
});

test('drops escape sequences, shows a list as JSON, and has an empty look', async () => {
  expect((await show({ data: '\x1b[31ma\x1b]0;t\x07b' })).rows()[0]).toBe(' 1  ab');
  expect((await show({ data: [1] })).rows()).toEqual([' 1  [', ' 2    1', ' 3  ]']);
  expect((await show({ data: '' })).rows()[1].trim()).toBe('No data');
});

test.each(['code', 'markdown'])('%s takes braces as they are written', async (type) => {
  const { text } = await mount({ layout: { type, data: 'f({bold}) {nonsense}' } });
  expect(text()).toContain('f({bold}) {nonsense}');
});

test('keeps its colours, and every letter, around a word too long for a grammar', async () => {
  const word = 'ab'.repeat(4000);
  const held = await show(
    { data: `return ${word} + "${word}1";`, language: 'c', 'line-numbers': false },
    200,
    90,
  );
  expect(held.rows().join('').replaceAll(' ', '')).toBe(`return${word}+"${word}1";`);
  expect(held.draw().cell(0, 0).fg).toBe(held.context.theme.colors.secondary);
});
