import { choice, optional, string } from '../parts.ts';

/** `parse`, and the options of its formats. */
export const formatOptions = {
  parse: choice(
    'How to turn what was read into a value.',
    ['auto', 'text', 'lines', 'number', 'json', 'jsonl', 'yaml', 'columns', 'regex'],
    'auto',
  ),
  pattern: optional(
    string('For `regex`: a regular expression, whose named groups are the fields.', {
      'x-role': 'regex',
      'x-static': true,
    }),
  ),
};
