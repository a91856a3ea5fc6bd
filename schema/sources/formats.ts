import {
  choice,
  flag,
  integer,
  list,
  map,
  matching,
  optional,
  string,
  union,
} from '../builders.ts';

/** `parse`, and the options of its formats. */
export const formatOptions = {
  parse: choice(
    'How to turn what was read into a value.',
    [
      'auto',
      'text',
      'lines',
      'number',
      'json',
      'jsonl',
      'yaml',
      'toml',
      'xml',
      'feed',
      'csv',
      'columns',
      'pairs',
      'regex',
      'prometheus',
      'log',
    ],
    'auto',
  ),
  pattern: optional(
    string('For `regex`: a regular expression, whose named groups are the fields.', {
      'x-role': 'regex',
      'x-static': true,
    }),
  ),
  separator: optional(
    matching(
      'For `csv`: what parts the cells. By default it is detected.',
      String.raw`^([^"\r\n]|tab|\\t)$`,
      'one character, or tab',
    ),
  ),
  header: optional(
    union(
      'For `csv` and `columns`: whether there is a header; or, if there is none, names for the columns.',
      [
        flag('Whether there is a header.'),
        list('Names for the columns.', string('A name.'), { minItems: 1 }),
      ],
    ),
  ),
  skip: optional(
    integer(
      'For `csv` and `columns`: how many lines stand above the table. By default it is detected.',
      { minimum: 0 },
    ),
  ),
  table: optional(
    union('For `columns`: which table to read, of several in one output.', [
      integer('Its number, from 1.', { minimum: 1 }),
      string('Some text of its title or header.'),
    ]),
  ),
  types: optional(
    map(
      'For `csv` and `columns`: the [type](formats.md#types) of each column that is not to stay text.',
      choice('What its cells hold.', [
        'text',
        'number',
        'boolean',
        'time',
        'day-first',
        'month-first',
      ]),
    ),
  ),
};
