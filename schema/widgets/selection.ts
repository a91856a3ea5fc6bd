import { optional, string } from '../parts.ts';

/** The options of a widget that has a selected row. */
export const selection = {
  'row-key': optional(
    string(
      'The field that identifies a row, so that the selection stays on it when the data changes. By default one such as `id`, `pid` or `name`, or else the first whose text differs in every row.',
    ),
  ),
};
