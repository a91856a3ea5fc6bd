/** The options of each type of node, exported under the type's name. */

export { banner } from './banner.ts';
export { bars } from './bars.ts';
export { chart } from './chart.ts';
export { code } from './code.ts';
export { column, grid, row, scroll, split, tabs } from './containers.ts';
export { files } from './files.ts';
export { gauge } from './gauge.ts';
export { help } from './help.ts';
export { input } from './inputs.ts';
export { list } from './list.ts';
export { markdown } from './markdown.ts';
export { rule } from './rule.ts';
export { sparkline } from './sparkline.ts';
export { stat } from './stat.ts';
export { statusbar } from './statusbar.ts';
export { table } from './table.ts';
export { text } from './text.ts';
export { tree } from './tree.ts';
