import { setImmediate as nextTurn } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DataError } from '../runtime/formats/data-error.ts';
import { decodeImage } from '../runtime/formats/image/decode.ts';
import { Area } from '../runtime/screen/area.ts';
import { CellBuffer } from '../runtime/screen/buffer.ts';
import { widgetTypes } from '../runtime/widgets/registry.ts';
import { language } from '../schema/language.ts';
import { BLUE, pngOf, RED } from './support/images.ts';
import { mount } from './support/mount.ts';
import { snapshotState } from './support/state-snapshot.ts';
import { widgetOptions, word } from './support/widget-options.ts';

const MARGIN = 2;

const side = fc.oneof(fc.nat(3), fc.nat(60));
const KEYS = 'up down left right home end page-down space enter escape backspace / s S a 1'.split(
  ' ',
);
const position = { x: fc.integer({ min: -1, max: 30 }), y: fc.integer({ min: -1, max: 12 }) };
const event = fc.oneof(
  fc
    .constantFrom(...KEYS)
    .map((key) => ({ type: 'key', key, text: key.length === 1 ? key : undefined })),
  fc.record({
    type: fc.constant('mouse'),
    action: fc.constantFrom('press', 'release', 'drag', 'move'),
    button: fc.constant('left'),
    ...position,
  }),
  fc.record({
    type: fc.constant('wheel'),
    direction: fc.constantFrom('up', 'down', 'left', 'right'),
    ...position,
  }),
  fc.record({ type: fc.constant('paste'), text: word }),
);

const EFFECTS = { perform() {}, submit: () => false, moveFocus() {} };
const CHILD = { size: '1fr', measure: () => ({}) };
const BLANK = new CellBuffer(1, 1).cell(0, 0);

/** These draw only a placeholder until something has loaded. */
const LOADERS = ['files', 'image', 'code', 'markdown', 'stat', 'gauge'];

const PNG = pngOf(6, 4, (x, y) => ((x + y) % 2 ? RED : BLUE));
const entry = (name: string, more = {}) => ({ name, size: 1200, modified: 0, ...more });
/** A file system in which every path is both a picture and a small folder. */
const FILES = {
  list: async (path: string) => [
    entry('検索\x1b[31m.txt'),
    entry('.hidden'),
    entry('broken', { isLink: true, size: undefined }),
    ...(path.endsWith('inner') ? [] : [entry('inner', { isFolder: true })]),
  ],
  read: async () => PNG,
  decodeImage: async (bytes) => decodeImage(bytes),
};

/** The panel's context, once the widget has loaded what it needs, such as a file or a grammar. */
async function loadedContext(panel, size) {
  const base = panel.context(size);
  const tasks = [];
  const track = (work) => () => tasks[tasks.push(work()) - 1];
  const awaited = (name, inputs, work) => base.awaited(name, inputs, track(work));
  const context = { ...base, files: FILES, awaited };
  for (;;) {
    panel.widget.update?.(context);
    panel.widget.draw(Area.of(new CellBuffer(size.width, size.height)), context);
    await nextTurn();
    if (tasks.length === 0) return context;
    await Promise.allSettled(tasks.splice(0));
    await nextTurn();
  }
}

/** Mounts a widget whose every option is bound to a var of the same name. */
async function mountBound(type: string, keys: string[]) {
  const node = { type, ...Object.fromEntries(keys.map((key) => [key, `\${{ vars['${key}'] }}`])) };
  if (language.widgets[type].required.includes('children'))
    node.children = [{ type: 'text' }, { type: 'text' }];
  const vars = Object.fromEntries(keys.map((key) => [key, null]));
  const { instance, setVar, rows } = await mount({ vars, layout: node });
  rows();
  return { panel: instance.view.renderer.visible[1], setVar };
}

/** Calls everything that a panel would, before and after each event. Drawing must not change the state. */
function exercise(widget, context, area, events): void {
  const { width, height } = context.size;
  widget.measure?.(context, [CHILD, CHILD]);
  widget.arrange?.(context, [CHILD, CHILD]);
  for (const event of [undefined, ...events]) {
    if (event) widget.handle?.(event, context, EFFECTS);
    widget.update?.(context);
    const state = snapshotState(context.state);
    if (widget.isOpen?.(context)) {
      const screen = Area.of(new CellBuffer(width, height));
      widget.drawPopup(screen, { x: 1, y: 1, width, height }, context);
    }
    widget.draw(area, context);
    for (const method of ['caption', 'hints', 'describe']) widget[method]?.(context);
    // `toEqual` is slow, so it runs only to show a difference.
    const after = snapshotState(context.state);
    if (!isDeepStrictEqual(after, state))
      expect(after, 'the state after drawing').toStrictEqual(state);
    widget.outputs?.(context);
  }
}

function expectBlankMargin(buffer): void {
  const { width, height } = buffer;
  const drawn = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const isInside = Math.min(x, y, width - 1 - x, height - 1 - y) >= MARGIN;
      if (!isInside && !isDeepStrictEqual(buffer.cell(x, y), BLANK)) drawn.push({ x, y });
    }
  }
  expect(drawn).toEqual([]);
}

it('has a widget for every type in the schema, and no other', () => {
  expect(widgetTypes.toSorted()).toEqual(Object.keys(language.widgets).toSorted());
});

it.each(widgetTypes)(
  '%s draws within its area, without throwing or changing its state, at any size, on any value',
  async (type) => {
    const { keys, values } = widgetOptions(type);
    const { panel, setVar } = await mountBound(type, keys);
    const events = fc.array(event, { maxLength: 4 });
    const refusals = [];
    let cases = 0;
    await fc.assert(
      fc.asyncProperty(values, side, side, events, async (options, width, height, events) => {
        cases++;
        for (const [key, value] of Object.entries(options)) setVar(key, value);
        if (!panel.hasOptions) return void refusals.push(JSON.stringify(panel.props.loadState));
        const buffer = new CellBuffer(width + 2 * MARGIN, height + 2 * MARGIN);
        const area = Area.of(buffer).sub({ x: MARGIN, y: MARGIN, width, height });
        try {
          const size = { width, height };
          const context = LOADERS.includes(type)
            ? await loadedContext(panel, size)
            : panel.context(size);
          exercise(panel.widget, context, area, events);
        } catch (error) {
          if (!(error instanceof DataError)) throw error;
          refusals.push(error.message);
        }
        expectBlankMargin(buffer);
      }),
    );
    // A refused case draws nothing, and so proves little.
    expect(refusals.length / cases, refusals.slice(0, 10).join('\n')).toBeLessThan(0.5);
  },
);
