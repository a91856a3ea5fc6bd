import {
  choice,
  color,
  duration,
  flag,
  list,
  matching,
  number,
  numberFormat,
  object,
  optional,
  string,
  text,
  thresholds,
  trackedInput,
  union,
} from '../builders.ts';
import { REDUCERS } from '../reducers.ts';
import { marker } from './drawing-options.ts';
import { fields, seriesFields } from './field-options.ts';

const KINDS = ['line', 'area', 'scatter', 'bar'] as const;

const SCALES = ['linear', 'log'] as const;

function joinGaps(description: string) {
  const branches = [
    flag('Across every gap, or none.'),
    duration('The longest gap to join.'),
  ] as const;
  return optional(union(description, [...branches], { 'x-expects': 'true, false or a duration' }));
}

/** The options that an item of `series` and an override share. */
const seriesStyle = {
  kind: optional(choice("In place of the chart's `kind`.", KINDS)),
  axis: optional(choice('The y axis that it is drawn against.', ['left', 'right'])),
  mirror: optional(flag('Draws it downwards from zero. Its numbers keep their sign.')),
  stack: optional(flag('Puts it in the stack, or keeps it out.')),
  'join-gaps': joinGaps("In place of the chart's `join-gaps`."),
  ...numberFormat,
  hidden: optional(flag('Leaves it undrawn. A legend table still lists it.')),
  legend: optional(flag('`false` leaves it out of the legend.')),
};

const series = object('A series.', {
  label: optional(text('Its name in the legend.')),
  id: optional(string('A name by which an override picks all the series of this item.')),
  ...trackedInput("Anything that the chart's own `data` takes."),
  ...seriesFields,
  color: optional(color("Its colour. By default the next of the theme's series.")),
  ...seriesStyle,
});

const override = object('A style, and the series that take it.', {
  name: optional(string('Picks the series with exactly this name.')),
  match: optional(
    string('Picks those with this regular expression in their name.', { 'x-role': 'regex' }),
  ),
  id: optional(string('Picks those from the item of `series` with this `id`.')),
  label: optional(text('A new name. Later overrides can pick it by either.')),
  color: optional(color('Its colour.')),
  ...seriesStyle,
});

const rightAxis = object(
  'The axis of the series with `axis: right`. It inherits nothing from the left.',
  {
    min: optional(number('Its bottom.')),
    max: optional(number('Its top.')),
    scale: optional(choice('Its scale. By default `linear`.', SCALES)),
    ...numberFormat,
  },
);

const SORT_KEYS = ['name', ...REDUCERS] as const;

const legendTable = object('A legend table.', {
  columns: optional(
    list(
      'The figures of each series, over the time in view. By default `[last, avg, max, min]`. A narrow panel drops them from the right.',
      choice('A figure.', REDUCERS),
    ),
  ),
  position: optional(choice('Where the table goes. By default `bottom`.', ['bottom', 'right'])),
  sort: optional(
    matching(
      'The figure, or `name`, to sort by at the start. A `-` before it sorts downwards: `-max`.',
      `^-?(${SORT_KEYS.join('|')})$`,
      'name or a figure, such as max or -avg',
    ),
  ),
});

export const chart = object(
  'Series of numbers over time, numbers or labels, with axes and a legend. Left, right or a click places a cursor that shows exact values. `selected` is its point: `x` (a time is in seconds since 1970), the `value` of the first series, and all `values` by label.',
  {
    ...trackedInput(
      'A number, whose history is drawn. Or a list of numbers, of `[x, y]` pairs, of rows or of `{label, data}` series; a map of labels to numbers; or output with any of these.',
    ),
    series: optional(list('Several series, each with its own data or field.', series)),
    overrides: optional(
      list(
        '[Styles for series](charts.md#styling-series), applied in order, so that later ones win. Each applies to the series that fit all of its `name`, `match` and `id`.',
        override,
      ),
    ),
    ...fields('In rows, the field for the x axis: times, numbers or labels.'),
    'group-by': optional(
      string(
        'In rows, a field each of whose values, up to 200, is a series that keeps its colour. By default, a text field for each value of which the rows repeat their x.',
      ),
    ),
    kind: choice('How the series are drawn.', KINDS, 'line'),
    stack: union(
      "Draws each series on top of the earlier ones of its kind, and negative values below zero. `percent` draws shares of the total. The legend and cursor still give a series' own value.",
      [flag('Stacked, or not.'), choice('Stacked to 100%.', ['percent'])],
      { default: false, 'x-expects': 'true, false or percent' },
    ),
    scale: choice(
      'The scale of the y axis. On `log`, a value of zero or less is a gap.',
      SCALES,
      'linear',
    ),
    smooth: optional(
      number(
        'Draws lines and areas as an exponential moving average, as TensorBoard does: `0.6` is light and `0.99` heavy. In a theme with its own background, up to six lines keep their raw values faintly behind. The legend and `selected` give raw values, and the cursor both.',
        { minimum: 0, maximum: 0.999 },
      ),
    ),
    'join-gaps': joinGaps(
      'Joins lines and areas across missing values: all, or on a time axis those between points at most this far apart.',
    ),
    marker,
    label: optional(text('The name of `data` in the legend.')),
    color: optional(color("The colour of the first series. By default the first of the theme's.")),
    window: optional(
      duration(
        'How much time to show, back from the newest point. By default a history gives each sample about a column, and a list is shown whole.',
      ),
    ),
    min: optional(number('The bottom of the y axis. By default a round number under the data.')),
    max: optional(number('The top of the y axis. By default a round number over the data.')),
    'right-axis': optional(rightAxis),
    'x-label': optional(text('The title of the x axis.')),
    'y-label': optional(text('The title of the y axis.')),
    legend: union(
      'Names each series, with its latest value. `details` adds its change since the previous sample, and its least and greatest in view, where there is room. `table`, or a map, gives a [table](charts.md#the-legend-table) that sorts and isolates series.',
      [
        flag('The plain legend, or none.'),
        choice('The legend with details, or as a table.', ['details', 'table']),
        legendTable,
      ],
      { default: true, 'x-expects': 'true, false, details, table or a map' },
    ),
    ...numberFormat,
    thresholds,
    'show-thresholds': optional(
      choice(
        'Shows the thresholds, which belong to the left axis, as lines, as the colour of every series, or both. By default they are lines, and colour a series that is alone.',
        ['lines', 'color', 'both'],
      ),
    ),
  },
);
