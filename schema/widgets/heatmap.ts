import {
  color,
  flag,
  input,
  mappings,
  number,
  numberFormat,
  object,
  optional,
  string,
  thresholds,
} from '../builders.ts';

export const heatmap = object(
  'A grid of numbers as shades of a colour, with the numbers too where they fit. Where there are more than there is room for, a cell shows the highest that it covers.',
  {
    ...input(
      'A list of lists of numbers; a map of labels to lists or maps; `{label, data}` series; a table with a label and numbers in each row; or a row for each cell, with `x`, `y` and `value`.',
    ),
    x: optional(string('With a row for each cell, the field that names its column.')),
    y: optional(string('With a row for each cell, the field that names its row.')),
    value: optional(
      string(
        'With a row for each cell, the field that holds its number. Rows for the same cell add up.',
      ),
    ),
    buckets: flag(
      "Reads series over time as a histogram's cumulative buckets, each with its upper bound as its `le` label or its name. `unit` and `format` then write the bounds.",
      false,
    ),
    min: optional(number('The number with the faintest shade. By default the lowest.')),
    max: optional(number('The number with the full colour. By default the highest.')),
    color: optional(color("The full colour. By default the theme's primary.")),
    legend: flag('Shows the scale of shades.', true),
    ...numberFormat,
    thresholds,
    mappings,
  },
);
