import { alignment, choice, color, object, optional, text } from '../builders.ts';

export const rule = object(
  'A dividing line. With `size: auto`, its default in a column, it is one cell thick.',
  {
    label: optional(text('Words set in a horizontal line.')),
    align: alignment('Where the label sits.', 'center'),
    kind: optional(
      choice("The kind of line. By default that of the theme's borders.", [
        'single',
        'double',
        'thick',
        'ascii',
      ]),
    ),
    direction: choice('The way that it runs.', ['horizontal', 'vertical'], 'horizontal'),
    color: optional(color('The colour of the line. By default `border`.')),
  },
);
