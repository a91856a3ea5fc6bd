import { color, input, object, optional } from '../builders.ts';
import { bounds, marker } from './drawing-options.ts';

export const canvas = object(
  'Points, lines, rectangles, circles and labels, in coordinates of your own. y runs upwards.',
  {
    ...input(
      'A list of shapes, each drawn over those before: `{points: [[x, y], …]}`, `{line: [[x, y], …]}`, `{rectangle: [x, y, width, height]}`, `{circle: [x, y, radius]}` or `{label: TEXT, at: [x, y]}`. Each takes a `color`, and a rectangle or circle `fill: true`. `[x, y]` or `{x, y}` alone is a point.',
    ),
    bounds: bounds(
      'What shows: `[left, bottom, right, top]`. By default all the shapes, in proportion if one is a circle.',
    ),
    marker,
    color: optional(color("The colour of shapes that name none. By default the theme's primary.")),
  },
);
