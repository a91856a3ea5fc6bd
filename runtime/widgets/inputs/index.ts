/** The inputs load together, and only for a dashboard that has one. */
export { button } from './button.ts';
export { checkbox } from './checkbox.ts';
export { form } from './form.ts';
export { input } from './input.ts';
export { menu } from './menu.ts';
export { radio } from './radio.ts';
export { select } from './select.ts';
export { slider } from './slider.ts';
export { textarea } from './textarea.ts';
