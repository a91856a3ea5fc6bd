/** The options of each type of node, exported under the type's name. */
export { column, grid, row } from './containers.ts';
export { text } from './text.ts';
