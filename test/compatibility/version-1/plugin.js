// All that docs/plugins.md promises a plugin.
import { defineFormatter, defineSource, defineWidget, embed, toNumber, toText } from 'tui-runner';

const list = await embed('list');

const tally = defineWidget({
  type: 'tally',
  options: {
    properties: {
      step: { type: 'number', default: 1 },
      label: { type: 'string', 'x-role': 'text' },
      color: { type: 'string', 'x-role': 'color' },
      look: { type: 'string', 'x-role': 'style' },
      pause: { type: 'string', 'x-role': 'duration' },
      folder: { type: 'string', 'x-role': 'path' },
      'on-add': { 'x-role': 'action' },
    },
  },
  state: () => ({ count: 0 }),
  measure: () => ({ height: 6 }),
  draw(area, context) {
    const { options, state, theme, size, focused, now } = context;
    const { value } = context.awaited('double', [state.count], async () => state.count * 2);
    const end = area.text(0, 0, `count ${state.count}`, options.look ?? theme.ink.muted);
    area.text(end + 1, 0, `double ${value}`, { fg: options.color });
    const facts = [toText(options.label), options.pause, options.folder?.split('/').pop(), size.width > 60, focused, now];
    area.row(1).text(0, 0, facts.join(' '));
    area.row(2).text(0, 0, `data ${toNumber(options.data)} was ${context.previous?.()?.data}`);
    list.draw(area.sub({ x: 0, y: 3, width: 20, height: 2 }), context, { data: ['first', 'second'] });
    if (now < 500) context.redrawIn(500);
  },
  handle(event, context, effects) {
    const isClick = event.type === 'mouse' && event.action === 'press';
    if (event.key !== '+' && !isClick) return list.handle(event, context);
    context.state.count += context.options.step;
    effects.perform(context.options['on-add']);
    return true;
  },
  outputs: (context) => ({ value: context.state.count, selected: list.outputs(context).selected }),
  hints: () => [{ keys: '+', label: 'add' }],
  caption: ({ state }) => `${state.count} so far`,
  describe: ({ state }) => ({ role: 'counter', value: `at ${state.count}` }),
  save: ({ count }) => count,
  restore(saved, state) {
    state.count = saved;
  },
});

const steps = defineSource({
  kind: 'steps',
  options: { properties: { steps: { type: 'integer' } } },
  every: 1000,
  open({ steps: size }) {
    let total = 0;
    return { read: () => ({ value: (total += size) }), close() {} };
  },
});

const bytes = defineSource({
  kind: 'bytes',
  options: { properties: { bytes: { type: 'string' } } },
  open: (options) => ({ read: async () => ({ bytes: Buffer.from(options.bytes) }) }),
});

const says = defineSource({
  kind: 'says',
  options: { properties: { says: { type: 'string' } } },
  open: (options) => ({
    async stream(signal, emit) {
      emit({ message: options.says });
      await new Promise((resolve) => signal.addEventListener('abort', resolve));
    },
  }),
});

const wrap = defineFormatter({
  name: 'wrap',
  args: ['mark'],
  apply: (value, [mark]) => `${mark}${value}${mark}`,
});

export default [tally, steps, bytes, says, wrap];
