import { color, list, object, optional, text, union } from '../builders.ts';

const part = (description: string) =>
  optional(union(description, [text('Text.'), list('Several pieces.', text('A piece.'))]));

export const statusbar = object(
  'A bar with text at its left, centre and right. With `size: auto` it is one row high.',
  {
    left: part(
      'Text at the left. A list gives pieces with a line between, less any that are empty.',
    ),
    center: part('The same, in the middle. It is the first to give way when room is short.'),
    right: part('The same, at the right.'),
    color: optional(color('The colour of the bar. By default `surface`.')),
  },
);
