import { choice, flag, list, optional, string, union } from '../builders.ts';
import { REDUCERS } from '../reducers.ts';

/** The options that pick fields from rows, for a widget that plots several. */
export function fields(x: string) {
  return {
    x: optional(
      string(
        `${x} By default, one with a name such as \`time\` or \`name\`, or the first that holds text.`,
      ),
    ),
    y: optional(
      union(
        'In rows, the field or fields to plot, such as `latency.p95`. By default `y` or `value`, or else those that hold numbers.',
        [string('A field.'), list('Fields, each a series.', string('A field.'), { minItems: 1 })],
        { 'x-expects': 'a field, or a list of fields' },
      ),
    ),
  };
}

/** The options that pick fields for one item of `series`. */
export const seriesFields = {
  x: optional(string("In place of the widget's `x`.")),
  y: optional(string("The field to plot, from its own data or else from the widget's.")),
};

export function reducer(description: string) {
  return optional(choice(`${description} See [reducers](bindings.md#reducers).`, REDUCERS));
}

export const relativeThresholds = flag(
  'Reads the numbers of `thresholds` as percentages of the way from `min` to `max`.',
  false,
);
