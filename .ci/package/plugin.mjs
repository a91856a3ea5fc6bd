import { defineWidget } from 'tui-runner';

export default defineWidget({
  type: 'greeting',
  options: { properties: { name: { type: 'string' } } },
  draw: (area, { options }) => area.text(0, 0, `hello ${options.name}`),
});
