/** The options that every layout node takes. */

import {
  anything,
  choice,
  color,
  flag,
  integer,
  keys,
  list,
  map,
  matching,
  object,
  optional,
  size,
  sizeLimit,
  string,
  style,
  text,
  union,
} from './builders.ts';
import { IDENTIFIER } from './names.ts';
import { borderKind } from './theme.ts';

const cells = integer('Cells.', { minimum: 0, maximum: 1000 });
const sides = (description: string) =>
  list(description, choice('A side.', ['top', 'right', 'bottom', 'left']));

/** The keys that decide where a node goes, and whether it shows. */
export const placement = object('Where a node goes.', {
  size: size(
    'Its length along its row or column. In a column, one-line widgets such as `input`, and rows of them, are `auto` by default.',
    { default: '1fr' },
  ),
  'min-size': optional(sizeLimit('The least that `size` comes to.')),
  'max-size': optional(sizeLimit('The most that `size` comes to.')),
  at: optional(
    list(
      'Its place in a grid: `[x, y, width, height]`, counted in grid cells from 0.',
      integer('Grid cells.', { minimum: 0, maximum: 1000 }),
      { minItems: 2, maxItems: 4, 'x-expects': '[x, y] or [x, y, width, height]' },
    ),
  ),
  when: flag('Shows the node only while this holds.', true),
});

/** The keys that decide what is drawn around a node. */
export const decoration = object('What is drawn around a node.', {
  title: optional(text('Shown at its top.')),
  border: optional(
    union("A kind of line, the sides to draw, or both. A titled node has the theme's border.", [
      borderKind('A kind of line.'),
      flag("The theme's border, or none."),
      sides('The sides to draw.'),
      object('A kind of line, and sides.', {
        kind: optional(borderKind('The kind of line.')),
        sides: optional(sides('The sides to draw.')),
        style: optional(style('The style of the line.')),
      }),
    ]),
  ),
  padding: optional(
    union('Space inside: one number, `[vertical, horizontal]` or `[top, right, bottom, left]`.', [
      cells,
      list('Cells for each side.', cells, {
        minItems: 1,
        maxItems: 4,
        'x-expects': 'a list of one to four numbers',
      }),
    ]),
  ),
  tooltip: optional(text('Shown when the mouse rests on it, and in the help.')),
  style: optional(style('The style of all that is in it.')),
});

/**
 * A separate schema, because a node's other options are resolved in the theme that these colours
 * produce.
 */
export const colorOverrides = object("A node's own colours.", {
  colors: optional(
    map(
      'Theme colours to change for it and all inside it: `{primary: error}`.',
      color('A colour.'),
    ),
  ),
});

const name = (description: string) =>
  matching(description, IDENTIFIER.source, 'a name of letters, digits and _', { 'x-static': true });

/** The keys that decide what a node is. */
export const identity = object('What a node is.', {
  type: optional(string('The kind of container or widget.', { 'x-static': true })),
  id: optional(name('Its name, for `widgets.ID`.')),
  keys,
  template: optional(string('A template to use, in place of `type`.', { 'x-static': true })),
  with: optional(map("The template's parameters.", anything('A parameter.'))),
  'for-each': optional(
    anything('A list. The node is repeated for each item, with `item` and `index`.'),
  ),
  as: optional(name('Another name for `item`.')),
});
