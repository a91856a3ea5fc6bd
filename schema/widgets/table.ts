import {
  alignment,
  choice,
  data,
  flag,
  input,
  integer,
  list,
  mappings,
  numberFormat,
  object,
  optional,
  perItem,
  size,
  sizeLimit,
  string,
  style,
  text,
  thresholds,
  union,
} from '../builders.ts';
import { multiple, placeholder, selection } from './selection-options.ts';

const column = object('A column.', {
  key: optional(
    string(
      'The field to show, such as `name` or `latency.p95`. In rows that are lists, `0` is the first.',
    ),
  ),
  title: optional(text('Its heading. By default its `key`.')),
  value: optional(
    perItem(
      'row',
      data('What to show in place of a field, given `row`: `${{ row.used / row.total }}`.'),
    ),
  ),
  kind: optional(
    choice(
      "Draws a graph beside the number. A `sparkline` shows a list, or else the row's history. A full `bar` is the column's largest number, or 100%.",
      ['sparkline', 'bar'],
    ),
  ),
  size: optional(
    size(
      'Its width: cells, a percentage, or a share of the spare room (`1fr`). By default what its cells need.',
    ),
  ),
  'min-size': optional(sizeLimit('The width below which it does not shrink.')),
  priority: optional(
    integer('Where there is no room for all, the lowest is hidden first. By default 0.'),
  ),
  align: optional(
    alignment('Where its cells sit. By default right for numbers, and left for text.'),
  ),
  style: optional(perItem('row', style('The style of a cell, given `row`.'))),
  ...numberFormat,
  format: optional(
    perItem(
      'value',
      text(
        'How to write a cell of any type, given `value`: `${{ value | ago }}`. The column still sorts by the value beneath.',
      ),
    ),
  ),
  thresholds,
  mappings,
  footer: optional(
    text("Its cell in a last row. A number takes the column's `unit` and `format`."),
  ),
  when: optional(flag('Shows it only while this holds.')),
});

export const table = object(
  'Rows and columns. The arrow keys select a row, `/` filters, `s` sorts by the next column and `S` reverses.',
  {
    ...input(
      'A list of rows, of lists or of single values; a map, whose columns are `key` and `value` or the fields of its values; or aligned output such as that of `df -h`.',
    ),
    columns: optional(
      list(
        'The columns to show. By default all.',
        union('A field, or a column.', [string('A field.'), column], {
          'x-expects': 'a field, or a map with a key or a value',
        }),
        { minItems: 1 },
      ),
    ),
    header: optional(flag('Shows the headings. By default, whenever the columns have names.')),
    sort: optional(
      string(
        'The field or heading to sort by at the start, in the order of its type: durations, sizes, dates, versions and addresses go by what they mean. A `-` before it sorts downwards: `-cpu`.',
      ),
    ),
    'highlight-changes': flag(
      'Highlights the cells that differ from the previous sample, and new rows whole. Rows are matched as for `row-key`.',
      false,
    ),
    placeholder,
    multiple,
    ...selection,
  },
);
