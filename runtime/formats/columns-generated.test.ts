import fc from 'fast-check';
import { expect, test } from 'vitest';
import { textWidth } from '../screen/width.ts';
import { parseColumns } from './columns.ts';
import { DataError } from './data-error.ts';
import { columnNames } from './table.ts';

test('any text gives rows of text, or a DataError', () => {
  const pieces = [
    ' ',
    '  ',
    '\n',
    '\t',
    '\r',
    '---',
    '|',
    'a',
    'Bc',
    '12',
    '検',
    '\u0301',
    '\x1b[1m',
  ];
  const text = fc.string({ unit: fc.constantFrom(...pieces), size: 'medium' });
  fc.assert(
    fc.property(fc.oneof(text, fc.string({ unit: 'binary' })), (input) => {
      try {
        const rows = parseColumns(input);
        for (const row of rows) {
          expect(Object.keys(row).sort()).toEqual([...columnNames(rows)].sort());
          for (const cell of Object.values(row)) expect(cell).toBeTypeOf('string');
        }
      } catch (error) {
        if (!(error instanceof DataError)) throw error;
      }
    }),
  );
});

test('a table printed in columns reads back', () => {
  const spelt = (letters: string) => fc.string({ unit: fc.constantFrom(...letters), minLength: 1 });
  const heading = spelt('ABC%');
  const word = spelt('abc/.検');
  const words = fc.array(word, { minLength: 1, maxLength: 3 }).map((all) => all.join(' '));
  const digits = fc.nat().map(String);
  const column = (count: number) =>
    fc.boolean().chain((isRight) =>
      fc.record({
        isRight: fc.constant(isRight),
        heading,
        cells: fc.array(
          fc.oneof({ arbitrary: isRight ? digits : words, weight: 5 }, fc.constant('')),
          {
            minLength: count,
            maxLength: count,
          },
        ),
      }),
    );
  const table = fc
    .integer({ min: 1, max: 8 })
    .chain((count) => fc.uniqueArray(column(count), { minLength: 2, selector: (c) => c.heading }));
  fc.assert(
    fc.property(table, fc.integer({ min: 2, max: 4 }), (columns, gutter) => {
      const padded = columns.map(({ isRight, heading, cells }) => {
        const width = Math.max(...[heading, ...cells].map(textWidth));
        return [heading, ...cells].map((cell) => {
          const padding = ' '.repeat(width - textWidth(cell));
          return isRight ? padding + cell : cell + padding;
        });
      });
      const rows = padded[0].map((_, y) => padded.map((cells) => cells[y]));
      const printed = rows.map((row) => row.join(' '.repeat(gutter)));
      const expected = rows.map((row) => row.map((cell) => cell.trim()).join('|'));
      const read = parseColumns(printed.join('\n'));
      const cells = [columnNames(read), ...read.map(Object.values)];
      expect(cells.map((row) => row.join('|'))).toEqual(expected.filter((row) => /[^|]/.test(row)));
    }),
  );
});
