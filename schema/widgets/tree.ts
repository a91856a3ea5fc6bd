import {
  choice,
  input,
  integer,
  object,
  optional,
  perItem,
  string,
  style,
  text,
} from '../builders.ts';
import { selection } from './selection-options.ts';

export const tree = object(
  'Nested items, or any JSON value. Right, left and Space open and close a branch, and `/` searches closed ones too. `selected` is the item; in JSON, it has a `key`, a `value` and a `path`.',
  {
    ...input('Items with a `label` and `children`, or any other value.'),
    kind: optional(
      choice(
        'How to read the data. By default as items, if one at the top has a `label` or `children`.',
        ['items', 'json'],
      ),
    ),
    depth: integer('How many levels start open, as far as the first 2,000 rows.', {
      minimum: 0,
      default: 2,
    }),
    label: optional(
      perItem(
        'item',
        text('What to show, given `item`. By default its `label`, `title`, `name` or first text.'),
      ),
    ),
    'item-style': optional(perItem('item', style('The style of an item, given `item`.'))),
    ...selection,
    'row-key': optional(
      string(
        "The field that tells an item from those beside it, so that it stays open and selected when the data changes. By default an item's `id` or label; in JSON, the key or index.",
      ),
    ),
  },
);
