import { expect, test } from 'vitest';
import { inferColumns } from '../infer-columns.ts';
import { createTable } from '../table.ts';
import { isTableLocation } from '../table-json.ts';
import { columnType, partOf } from './column-type.ts';

test('a column is typed once, and a part of a table has the type of the whole', () => {
  const rows = [{ took: '900ms' }, { took: '1.2s' }];
  const type = columnType(partOf(rows, rows.slice(1)), 'took');
  expect(type).toEqual({ type: 'number', unit: 'ms', decimal: '.' });
  expect(columnType(rows, 'took')).toBe(type);
});

test('a declared unit survives a program that moves cells, and not one that computes them', () => {
  const columns = [{ name: 'took', type: 'number', unit: 'ms' }];
  const input = createTable([{ took: 900 }, { took: 1200 }], columns);
  const output = { moved: [{ took: 1200 }], computed: [{ took: 1.2 }] };
  inferColumns(input, output);
  expect(columnType(output.moved, 'took').unit).toBe('ms');
  expect(columnType(output.computed, 'took').unit).toBeUndefined();
});

test.each([
  [{ type: 'time' }, true],
  [{ type: 'colour' }, false],
  [{ unit: 5 }, false],
])('a recorded column with %j is valid: %s', (facts, isValid) => {
  expect(isTableLocation({ path: [], columns: [{ name: 'a', ...facts }] })).toBe(isValid);
});
