import {
  choice,
  color,
  flag,
  input,
  list,
  mappings,
  number,
  numberFormat,
  object,
  optional,
  text,
  thresholds,
  trackedInput,
} from '../builders.ts';
import { fields, reducer, seriesFields } from './field-options.ts';

const SERIES_DATA = "A number, or anything that the widget's own `data` takes.";

export const series = object('A series.', {
  label: optional(text('Its name.')),
  ...input(SERIES_DATA),
  ...seriesFields,
  color: optional(color('Its colour.')),
});

const trackedSeries = object('A series.', { ...series.properties, ...trackedInput(SERIES_DATA) });

export const bars = object('A bar for each label, with its value; or a group of bars for each.', {
  ...input(
    'A map of labels to numbers; a list of numbers, of `[label, number]` pairs or of rows; or output such as that of `du` or `uniq -c`.',
  ),
  series: optional(
    list(
      'Several inputs. Single numbers give a bar each; otherwise each gives a bar in every group.',
      trackedSeries,
    ),
  ),
  ...fields('In rows, the field that holds the label.'),
  reduce: reducer('Gives each series one bar, for this figure of it.'),
  direction: choice('The way that the bars grow.', ['horizontal', 'vertical'], 'horizontal'),
  color: optional(color("The colour of the first series. By default the first of the theme's.")),
  min: optional(number('The low end of the scale. By default 0, or the lowest negative number.')),
  max: optional(
    number('The high end of the scale. By default the highest number, or 100 for percentages.'),
  ),
  change: flag(
    "Shows each value's change since the previous sample. Bars are matched by label.",
    false,
  ),
  legend: flag('Names the bars of a group.', true),
  ...numberFormat,
  thresholds,
  mappings,
});
