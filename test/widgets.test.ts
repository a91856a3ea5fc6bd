import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DataError } from '../runtime/formats/data-error.ts';
import { Area } from '../runtime/screen/area.ts';
import { CellBuffer } from '../runtime/screen/buffer.ts';
import { widgetTypes } from '../runtime/widgets/registry.ts';
import { language } from '../schema/language.ts';
import { mount } from './support/board.ts';

const MARGIN = 2;

const number = fc.oneof(fc.integer({ min: -5, max: 120 }), fc.double());
const word = fc.oneof(
  fc.constantFrom('a', 'name', 'value', '42%', '1,234', '1.5G', '検索', '\x1b[31mred', 'A B\n1 2'),
  fc.string({ unit: 'binary' }),
);
const scalar = fc.oneof(number, word, fc.constant(null));
const anyValue = fc.oneof(
  fc.jsonValue(),
  scalar,
  fc.array(scalar),
  fc.array(fc.tuple(scalar, scalar)),
  fc.array(fc.record({ name: scalar, value: scalar, a: fc.jsonValue({ maxDepth: 1 }) })),
  fc.array(fc.record({ label: scalar, data: fc.array(scalar) })),
  fc.dictionary(word, scalar),
);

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

/** A node whose every option is bound to a var of the same name. */
function boundNode(type: string) {
  const shape = language.widgets[type];
  const options = Object.entries(shape.properties).filter(
    ([key, inner]) => key !== 'source' && !inner['x-static'] && !/^on-/.test(key),
  );
  const node = {
    type,
    ...Object.fromEntries(options.map(([key]) => [key, `\${{ vars['${key}'] }}`])),
  };
  if (shape.required.includes('children')) node.children = [{ type: 'text' }, { type: 'text' }];
  const values = options.map(([key, inner]) => {
    const value = inner.enum ? fc.constantFrom(...inner.enum) : anyValue;
    return [key, key === 'data' ? value : fc.option(value, { freq: 2 })];
  });
  return { node, keys: options.map(([key]) => key), values: fc.record(Object.fromEntries(values)) };
}

it('has a widget for every type in the schema, and no other', () => {
  expect(widgetTypes.toSorted()).toEqual(Object.keys(language.widgets).toSorted());
});

it.each(widgetTypes)(
  '%s neither throws nor draws outside its area, at any size, on any value',
  async (type) => {
    const { node, keys, values } = boundNode(type);
    const { board, setVar, rows } = await mount({
      vars: Object.fromEntries(keys.map((key) => [key, null])),
      layout: node,
    });
    rows();
    const panel = board.stage.canvas.shown[1];
    const box = { size: '1fr', measure: () => ({}) };
    const blank = new CellBuffer(1, 1).cell(0, 0);
    fc.assert(
      fc.property(
        values,
        side,
        side,
        fc.array(event, { maxLength: 4 }),
        (options, width, height, events) => {
          for (const [key, value] of Object.entries(options)) setVar(key, value);
          if (!panel.isLive) return;
          const { widget } = panel;
          const context = panel.context({ width, height });
          const buffer = new CellBuffer(width + 2 * MARGIN, height + 2 * MARGIN);
          const area = Area.of(buffer).sub({ x: MARGIN, y: MARGIN, width, height });
          try {
            widget.measure?.(context, [box, box]);
            widget.arrange?.(context, [box, box]);
            for (const next of [undefined, ...events]) {
              if (next)
                widget.handle?.(next, context, {
                  perform() {},
                  submit: () => false,
                  moveFocus() {},
                });
              if (widget.isOpen?.(context))
                widget.drawPopup(
                  Area.of(new CellBuffer(width, height)),
                  { x: 1, y: 1, width, height },
                  context,
                );
              widget.draw(area, context);
              for (const question of ['caption', 'hints', 'outputs', 'describe'])
                widget[question]?.(context);
            }
          } catch (error) {
            if (!(error instanceof DataError)) throw error;
          }
          const outside = [];
          for (let y = 0; y < buffer.height; y++) {
            for (let x = 0; x < buffer.width; x++) {
              const isInside =
                Math.min(x, y) >= MARGIN && x < width + MARGIN && y < height + MARGIN;
              if (!isInside) outside.push(JSON.stringify(buffer.cell(x, y)));
            }
          }
          expect([...new Set(outside)]).toEqual([JSON.stringify(blank)]);
        },
      ),
    );
  },
);
