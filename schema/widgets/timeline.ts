import {
  flag,
  mappings,
  numberFormat,
  object,
  optional,
  string,
  thresholds,
  trackedInput,
} from '../builders.ts';

export const timeline = object(
  'States over time, with a row for each series. A state is a text, a mapped value, or the range between two thresholds. It lasts until the next point.',
  {
    ...trackedInput(
      "`{label, data}` series of `[time, state]` points; a map of labels to lists; rows with a time; or a number or a query's numbers, whose samples are kept.",
    ),
    x: optional(
      string('In rows, the field that holds the time. By default the first that holds times.'),
    ),
    y: optional(
      string('In rows, the field that holds the state. By default every other field is a series.'),
    ),
    'group-by': optional(string('In rows, a field whose values each get a row of the timeline.')),
    legend: flag('Names the states.', true),
    ...numberFormat,
    thresholds,
    mappings,
  },
);
