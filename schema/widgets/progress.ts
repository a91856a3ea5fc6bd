import {
  choice,
  color,
  number,
  numberFormat,
  object,
  optional,
  text,
  thresholds,
  trackedInput,
} from '../builders.ts';
import { transition } from './drawing-options.ts';

export const progress = object(
  'How far a job has come: a bar with the percentage, the rate and the time left.',
  {
    ...trackedInput('How much is done: a number, or text that holds one.'),
    kind: choice('A thick bar, or a thin line.', ['block', 'line'], 'line'),
    label: optional(text('Shown above the bar; in a single row, before it.')),
    min: number('The number at the start. It may be above `max`, for a job that counts down.', {
      default: 0,
    }),
    max: number('The number at the end.', { default: 100 }),
    rate: optional(
      number(
        'How much is done in a second. By default it is worked out from the last half minute of samples.',
      ),
    ),
    ...numberFormat,
    color: optional(
      color("The colour of the bar. By default the theme's primary, and its success once done."),
    ),
    thresholds,
    transition,
  },
);
