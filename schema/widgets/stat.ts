import {
  choice,
  color,
  flag,
  mappings,
  number,
  numberFormat,
  object,
  optional,
  text,
  thresholds,
  trackedInput,
} from '../builders.ts';
import { reducer, relativeThresholds } from './field-options.ts';

export const stat = object('One value that stands out, with its change and trend if you like.', {
  ...trackedInput(
    'A number, or text to show as it is. Of a list, the last number. Several series get a value each.',
  ),
  reduce: reducer(
    'The figure to show of each series, or of the samples of a number. By default `last`.',
  ),
  kind: choice(
    '`big` draws the digits three rows tall, where they fit.',
    ['plain', 'big'],
    'plain',
  ),
  label: optional(text('Says what the value is.')),
  ...numberFormat,
  change: flag('Shows the change since the previous sample.', false),
  trend: flag('Draws the latest samples as a sparkline.', false),
  color: optional(color("The colour of the value and trend. By default the theme's primary.")),
  thresholds,
  'relative-thresholds': relativeThresholds,
  min: optional(number('For `relative-thresholds`, 0%. By default the lowest number in the data.')),
  max: optional(number('For `relative-thresholds`, 100%. By default the highest.')),
  mappings,
});
