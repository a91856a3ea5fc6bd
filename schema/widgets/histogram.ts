import {
  color,
  flag,
  integer,
  number,
  numberFormat,
  object,
  optional,
  string,
  thresholds,
  trackedInput,
} from '../builders.ts';

export const histogram = object(
  'How many numbers fall in each range. A range holds its low end, and the last its high end too.',
  {
    ...trackedInput(
      'A list of numbers or of rows, or output with a number on each line. Or a number, whose history is counted.',
    ),
    x: optional(
      string('In rows, the field to count. By default `value`, or the first that holds numbers.'),
    ),
    bins: optional(
      integer(
        'How many ranges, if there is room. By default they have round ends, and suit the data and the width.',
        { minimum: 1 },
      ),
    ),
    min: optional(number('Where the first range starts. Lower numbers get no bar.')),
    max: optional(number('Where the last range ends. Higher numbers get no bar.')),
    color: optional(color("The colour of the bars. By default the theme's primary.")),
    legend: flag('Shows the count of all the numbers, and their percentiles.', true),
    ...numberFormat,
    thresholds,
  },
);
