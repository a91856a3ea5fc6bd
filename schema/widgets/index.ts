/** The options of each type of node, exported under the type's name. */

export { bars } from './bars.ts';
export { chart } from './chart.ts';
export { column, grid, row, scroll, split, tabs } from './containers.ts';
export { gauge } from './gauge.ts';
export { input } from './inputs.ts';
export { list } from './list.ts';
export { sparkline } from './sparkline.ts';
export { stat } from './stat.ts';
export { table } from './table.ts';
export { text } from './text.ts';
