import {
  choice,
  color,
  input,
  mappings,
  number,
  numberFormat,
  object,
  optional,
  text,
  thresholds,
} from '../builders.ts';
import { transition } from './drawing-options.ts';
import { reducer, relativeThresholds } from './field-options.ts';

export const gauge = object(
  'A bar that fills as a number goes from `min` to `max`. It shows the percentage, or with `unit` or `format` the number itself.',
  {
    ...input(
      'A number, or text that holds one, such as `42%`. Thresholds apply to this number. Several series get a bar each.',
    ),
    reduce: reducer('The figure to show of each series in the data. By default `last`.'),
    kind: choice('A thick bar, or a thin line.', ['block', 'line'], 'block'),
    label: optional(text('Shown above the bar; in a single row, before it.')),
    min: number('The number at which it is empty. It may be above `max`.', { default: 0 }),
    max: number('The number at which it is full.', { default: 100 }),
    ...numberFormat,
    color: optional(color("The colour of the bar. By default the theme's primary.")),
    thresholds,
    'relative-thresholds': relativeThresholds,
    mappings,
    transition,
  },
);
