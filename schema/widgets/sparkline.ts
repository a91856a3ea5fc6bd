import {
  color,
  mappings,
  number,
  numberFormat,
  object,
  optional,
  string,
  text,
  thresholds,
  trackedInput,
} from '../builders.ts';

export const sparkline = object('A small graph without axes, and its latest value.', {
  ...trackedInput(
    'A number, whose history is drawn a column a sample; or a list, fitted to the width.',
  ),
  y: optional(
    string(
      'In rows, the field to plot. By default `y` or `value`, or else the first that holds numbers.',
    ),
  ),
  label: optional(text('Shown above the graph; in a single row, before it.')),
  min: optional(number('The number at the bottom. By default it follows the data.')),
  max: optional(number('The number at the top. By default it follows the data.')),
  ...numberFormat,
  color: optional(color("The colour of the graph. By default the theme's primary.")),
  thresholds,
  mappings,
});
