import { color, input, mappings, numberFormat, object, optional, thresholds } from '../builders.ts';
import { bounds } from './drawing-options.ts';

export const map = object('The world, with a marker for each place.', {
  ...input(
    'Rows with `lat` and `lon` (or `latitude`, and `longitude` or `lng`), and perhaps a `label`, a `value` and a `color`. Labels show where there is room.',
  ),
  bounds: bounds(
    'What shows, in degrees: `[west, south, east, north]`. By default all but the poles.',
  ),
  color: optional(color("The colour of markers that name none. By default the theme's primary.")),
  ...numberFormat,
  thresholds,
  mappings,
});
