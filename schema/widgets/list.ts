import { input, mappings, object, optional, perItem, style, text } from '../builders.ts';
import { multiple, placeholder, selection } from './selection-options.ts';

export const list = object('Items, one on each line. The arrow keys select one, and `/` filters.', {
  ...input(
    'A list of any values. Text gives an item for each line, and a map gives items with a `key` and a `value`.',
  ),
  label: optional(
    perItem(
      'item',
      text(
        'What to show, given `item`. By default the item itself, or its `label`, `title`, `name` or first text.',
      ),
    ),
  ),
  'item-style': optional(perItem('item', style('The style of an item, given `item`.'))),
  mappings,
  placeholder,
  multiple,
  ...selection,
});
