import { color, flag, input, list, number, numberFormat, object, optional } from '../builders.ts';
import { series } from './bars.ts';
import { fields } from './field-options.ts';

/** The options of a widget that lays series end to end. */
export const stackOptions = {
  ...input(
    'Rows with a label and a field for each series; `{label, data}` series; or a map of labels to numbers, or to maps of them.',
  ),
  series: optional(
    list(
      'Several inputs. Single numbers give a bar each; otherwise each gives a part of every bar.',
      series,
    ),
  ),
  ...fields('In rows, the field that holds the label.'),
  color: optional(color("The colour of the first series. By default the first of the theme's.")),
  legend: flag('Names the series.', true),
  ...numberFormat,
};

export const stackedBars = object(
  'A column for each label, with its series one on top of another and their total above.',
  {
    ...stackOptions,
    max: optional(
      number('The top of the y axis. By default a round number over the highest total.'),
    ),
  },
);
