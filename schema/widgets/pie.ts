import {
  choice,
  flag,
  input,
  list,
  number,
  numberFormat,
  object,
  optional,
  string,
} from '../builders.ts';
import { series } from './bars.ts';
import { fields, reducer } from './field-options.ts';

export const pie = object('A circle with a slice for each part of a whole, the largest first.', {
  ...input(
    'A map of labels to numbers; a list of `[label, number]` pairs or of rows; or `{label, data}` series. No number may be negative.',
  ),
  series: optional(list('Several inputs, each with a slice of its own.', series)),
  x: fields('In rows, the field that holds the label.').x,
  y: optional(
    string(
      'In rows, the field that holds the number. By default `y` or `value`, or else the first with numbers.',
    ),
  ),
  reduce: reducer(
    'Gives each series one slice, for this figure of it. For `{label, data}` series, by default `last`.',
  ),
  kind: choice(
    '`ring` leaves a hole in the middle, with the total in it.',
    ['full', 'ring'],
    'full',
  ),
  'min-share': number(
    'Slices under this percentage are merged into one, as are those that the legend has no room for.',
    { default: 2, minimum: 0, maximum: 100 },
  ),
  legend: flag('Lists the slices, with their values and shares.', true),
  ...numberFormat,
});
