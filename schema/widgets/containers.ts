import {
  action,
  choice,
  integer,
  list,
  node,
  object,
  optional,
  size,
  string,
  union,
} from '../builders.ts';

export const children = list('The nodes inside.', node('A node.'), { 'x-static': true });
const gap = integer('Cells between children.', { minimum: 0, maximum: 1000, default: 0 });
const justify = choice(
  'Where spare room goes, if the sizes leave any.',
  ['start', 'center', 'end', 'space-between', 'space-around', 'space-evenly'],
  'start',
);
const align = choice(
  'Whether children fill the other direction, or take what their content needs.',
  ['stretch', 'start', 'center', 'end'],
  'stretch',
);

const tracks = (description: string) =>
  union(description, [
    integer('How many, all of one size.', { minimum: 1, maximum: 1000 }),
    list('The size of each.', size('A size.'), { minItems: 1, maxItems: 1000 }),
  ]);

export const row = object('Puts its children side by side.', { children, gap, justify, align });

export const column = object('Stacks its children.', { children, gap, justify, align });

export const grid = object('Puts each child where its `at` says, or in the next free cell.', {
  children,
  columns: optional(tracks('A count, or a list of sizes. By default the grid is about square.')),
  rows: optional(tracks('A count, or a list of sizes. More are added as the children need.')),
  gap,
  justify,
  align,
});

export const tabs = object(
  'Shows one child at a time, under a bar of their titles. `<` and `>` switch.',
  {
    children,
    selected: optional(
      string(
        'The tab to show, at first and whenever this changes: its title, or its number from 1. `widgets.ID.selected` is the title of the tab that shows.',
      ),
    ),
    value: optional(string('Another name for `selected`, here and in `widgets.ID.value`.')),
    'on-change': optional(action('What to do when the user switches tab.')),
  },
);

export const split = object(
  'Like a row or column, but its dividers move: by dragging, or with Alt and the arrows.',
  {
    children,
    direction: choice('Side by side, or stacked.', ['horizontal', 'vertical'], 'horizontal'),
  },
);

export const scroll = object('A column that may be larger than its place, in both directions.', {
  children,
  width: size("The width of the content. By default its place's, or more if a child needs it.", {
    default: 'auto',
  }),
  height: size('The height of the content. By default what the children need.', {
    default: 'auto',
  }),
  gap,
});
