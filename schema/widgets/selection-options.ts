import { action, flag, optional, string, text } from '../builders.ts';

/** The options of a widget that has a selected row. */
export const selection = {
  'row-key': optional(
    string(
      'The field that identifies a row, so that the selection stays on it when the data changes. By default one such as `id`, `pid` or `name`, or else the first whose text differs in every row.',
    ),
  ),
  'on-select': optional(
    action('What Enter, or a double click, does with the selected `row` or `item`.'),
  ),
  'on-change': optional(action('What to do when the user moves the selection.')),
};

export const multiple = flag(
  'Space marks a row, Ctrl+A all that the filter leaves, and Esc none. `widgets.ID.marked` lists them, or else the selected one.',
  false,
);

export const placeholder = optional(text('Shown while it is empty. By default "No data".'));
