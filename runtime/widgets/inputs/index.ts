/** The inputs load together, and only for a dashboard that has one. */
export { input } from './input.ts';
