import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mountWidget } from '../../../test/support/widget.ts';
import { lineText } from '../../screen/line.ts';
import { table } from '../table.ts';
import { updateModel } from './model.ts';

const cell = fc.oneof(
  fc.constantFrom('Web', 'we b', 'w\x1b[1meb', 'b\rw', '1,5', '', null, true, ['e'], Number.NaN),
  fc.constantFrom(
    1,
    10,
    1.5,
    -0.25,
    1500,
    1e21,
    1e-12,
    1 / 3,
    1.5e-7,
    0.0000151,
    1234567.1,
    123456789.1,
  ),
);
const columns = fc.constantFrom(undefined, [{ key: 'a', unit: 'bytes' }, 'b'], ['b']);
const keys = fc.array(fc.constantFrom(...'web105.-ki', 'space', 'backspace'), { maxLength: 8 });

test('however a filter was typed, it keeps just the rows that show every word of it', () => {
  const rows = fc.array(fc.record({ a: cell, b: cell }), { minLength: 1 });
  fc.assert(
    fc.property(rows, columns, keys, (data, listed, typed) => {
      const held = mountWidget('table', table, { data, columns: listed }, 60, 20);
      held.press('/', ...typed);
      held.draw();
      const { filter, selection } = held.context.state.picker;
      const shown = (index) =>
        updateModel(held.context)
          .columns.map(({ lineAt }) => lineText(lineAt(index)).toLowerCase())
          .join('\n');
      const wanted = [...data.keys()].filter((index) =>
        filter.text.split(' ').every((word) => shown(index).includes(word)),
      );
      const count = wanted.length > 0 ? `${selection.position + 1}/${wanted.length}` : undefined;
      expect(table.caption(held.context)).toBe(count);
      if (count) expect(selection.current.listing.order ?? [...data.keys()]).toEqual(wanted);
    }),
  );
});
