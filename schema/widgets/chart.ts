import {
  choice,
  color,
  duration,
  flag,
  list,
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
import { marker } from './drawing-options.ts';
import { fields, seriesFields } from './field-options.ts';

const KINDS = ['line', 'area', 'scatter', 'bar'] as const;

const series = object('A series.', {
  label: optional(text('Its name in the legend.')),
  ...trackedInput("Anything that the chart's own `data` takes."),
  ...seriesFields,
  kind: optional(choice("In place of the chart's `kind`.", KINDS)),
  color: optional(color("Its colour. By default the next of the theme's series.")),
});

export const chart = object(
  'Series of numbers over time, numbers or labels, with axes and a legend. Left, right or a click places a cursor that shows exact values. `selected` is its point: `x` (a time is in seconds since 1970), the `value` of the first series, and all `values` by label.',
  {
    ...trackedInput(
      'A number, whose history is drawn. Or a list of numbers, of `[x, y]` pairs, of rows or of `{label, data}` series; a map of labels to numbers; or output with any of these.',
    ),
    series: optional(list('Several series, each with its own data or field.', series)),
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
      ['linear', 'log'],
      'linear',
    ),
    smooth: optional(
      number(
        'Draws lines and areas as an exponential moving average, as TensorBoard does: `0.6` is light and `0.99` heavy. In a theme with its own background, up to six lines keep their raw values faintly behind. The legend and `selected` give raw values, and the cursor both.',
        { minimum: 0, maximum: 0.999 },
      ),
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
    'x-label': optional(text('The title of the x axis.')),
    'y-label': optional(text('The title of the y axis.')),
    legend: union(
      'Names each series, with its latest value. `details` adds its change since the previous sample, and its least and greatest in view, where there is room.',
      [flag('The plain legend, or none.'), choice('The legend with details.', ['details'])],
      { default: true, 'x-expects': 'true, false or details' },
    ),
    ...numberFormat,
    thresholds,
  },
);
