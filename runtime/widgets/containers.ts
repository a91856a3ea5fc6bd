/** The containers that only lay out their children: `row`, `column` and `grid`. */
import type * as schema from '../../schema/widgets/containers.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { layoutGrid } from '../layout/grid.ts';
import { type Axis, layoutStack, measureStack } from '../layout/stack.ts';
import type { Widget } from './widget.ts';

function stacking(along: Axis): Widget<Resolved<typeof schema.row>> {
  return {
    draw() {},
    arrange: ({ size, options }, children) => layoutStack(children, size, along, options),
    measure: ({ size, options }, children) => measureStack(children, size, along, options),
  };
}

export const row = stacking('width');
export const column = stacking('height');

export const grid: Widget<Resolved<typeof schema.grid>> = {
  draw() {},
  arrange: ({ size, options }, children) => layoutGrid(children, size, options),
};
