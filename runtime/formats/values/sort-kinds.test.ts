import { expect, test } from 'vitest';
import { SORTED_COLUMNS } from '../../../test/support/column-kinds.ts';
import { sortedOrder } from './sort.ts';
import { typeValues } from './value-type.ts';

const sorted = (cells, name?) =>
  sortedOrder(cells, false, typeValues(cells, { name })).map((index) => cells[index]);

test.each(Object.entries(SORTED_COLUMNS))('%s sort, whichever comes first', (_, column) => {
  const cells = column.split('|');
  for (const start of cells.keys()) {
    const turned = [...cells.slice(start), ...cells.slice(0, start)];
    expect(sorted(turned)).toEqual(cells);
    expect(sorted(turned.toReversed())).toEqual(cells);
  }
});

test("a column's name tells versions from decimals", () => {
  expect(sorted(['1.25', '1.3'], 'version')).toEqual(['1.3', '1.25']);
  expect(sorted(['1.3', '1.25'], 'load')).toEqual(['1.25', '1.3']);
});
