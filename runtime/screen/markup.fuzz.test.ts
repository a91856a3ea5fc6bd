import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectSafeCells, mutated, testGrowth } from '../../test/support/fuzz.ts';
import { Area } from './area.ts';
import { CellBuffer } from './buffer.ts';
import { indexed } from './color.ts';
import { parseMarkup, tagsStyle } from './markup.ts';
import { StyledText, toLine } from './text.ts';

const palette = { color: (name) => (name === 'warning' ? indexed(3) : undefined), style() {} };
const tag = fc.constantFrom(
  'bold',
  'red',
  'bold, warning',
  'fg:#ff6400',
  'fg:255;100;0',
  'bg:28',
  'rgb(1, 2, 3)',
  'underline:curly',
  'dim,link:https://a.test/?a,b',
);
const words = fc.string({ unit: fc.constantFrom(...'ab 漢{}/,:"'), minLength: 1 });

/** Text, or a tag around more of the same. */
const { nodes } = fc.letrec((tie) => ({
  nodes: fc.array(fc.oneof({ maxDepth: 3 }, words, fc.tuple(tag, tie('nodes'))), { maxLength: 3 }),
}));

const write = (all) =>
  all
    .map((node) =>
      typeof node === 'string' ? node.replaceAll('{', '{{') : `{${node[0]}}${write(node[1])}{/}`,
    )
    .join('');
const lettersOf = (all, tags = []) =>
  all.flatMap((node) =>
    typeof node === 'string'
      ? [...node].map((letter) => [letter, tags])
      : lettersOf(node[1], [...tags, node[0]]),
  );
const damaged = mutated(nodes.map(write), [
  '{reset}',
  '{/}',
  '{/bold}',
  '${HOME}',
  'link:',
  'rgb(',
]);

function styled(source: string) {
  const { runs } = parseMarkup(source);
  return runs.map(({ text, tags }) => ({ text, style: tagsStyle(tags, palette) }));
}

test('each letter has the tags that are open around it', () => {
  fc.assert(
    fc.property(nodes, (all) => {
      const { runs } = parseMarkup(write(all));
      expect(runs.flatMap(({ text, tags }) => [...text].map((letter) => [letter, tags]))).toEqual(
        lettersOf(all),
      );
    }),
  );
});

test('damaged markup loses nothing outside braces, and draws safely', () => {
  const outside = (text) => text.match(/^[^{]*|[^{}]*$/g);
  fc.assert(
    fc.property(damaged, (source) => {
      const text = new StyledText(styled(source));
      const [before, after = ''] = outside(source);
      expect(text.toJSON().startsWith(before) && text.toJSON().endsWith(after)).toBe(true);
      for (const { fg = 0, bg = 0, attributes = 0 } of text.spans.map(({ style }) => style))
        expect([fg, bg, attributes].every(Number.isInteger)).toBe(true);
      const buffer = new CellBuffer(80, 1);
      Area.of(buffer).line(0, 0, toLine(text));
      expectSafeCells(buffer);
    }),
  );
});

testGrowth('markup', damaged, styled);
