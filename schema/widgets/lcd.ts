import {
  color,
  input,
  mappings,
  numberFormat,
  object,
  optional,
  text,
  thresholds,
} from '../builders.ts';

export const lcd = object(
  'A value on a sixteen-segment display, as large as fits. It has digits, capitals and `- + * ? . , :`; the rest, and a unit, stay small.',
  {
    ...input('A number, or short text such as a time. Of a list, the last number.'),
    label: optional(text('Shown under the value.')),
    ...numberFormat,
    color: optional(color("The colour of the segments. By default the theme's primary.")),
    thresholds,
    mappings,
  },
);
