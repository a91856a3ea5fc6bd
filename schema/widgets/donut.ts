import {
  color,
  input,
  list,
  mappings,
  number,
  numberFormat,
  object,
  optional,
  string,
  text,
  thresholds,
} from '../builders.ts';
import { series } from './bars.ts';
import { fields } from './field-options.ts';

export const donut = object(
  'A ring for each number, which fills as that goes from `min` to `max`. It shows the percentage, or with `unit` or `format` the number itself.',
  {
    ...input(
      'A number; a map of labels to numbers; or a list of numbers, of `[label, number]` pairs or of rows.',
    ),
    series: optional(list('Several inputs, each a number with a ring of its own.', series)),
    x: fields('In rows, the field that holds the label.').x,
    y: optional(
      string(
        'In rows, the field that holds the number. By default `y` or `value`, or else the first with numbers.',
      ),
    ),
    label: optional(text('Shown under a ring that has no label from the data.')),
    min: number('The number at which a ring is empty.', { default: 0 }),
    max: number('The number at which a ring is full.', { default: 100 }),
    ...numberFormat,
    color: optional(
      color("The colour of the rings. By default each has the next of the theme's series."),
    ),
    thresholds,
    mappings,
  },
);
