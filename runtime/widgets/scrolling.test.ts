import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { thresholds } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { DataError } from '../formats/data-error.ts';
import { loadWidget } from './registry.ts';

const cell = fc.oneof(
  fc.jsonValue({ maxDepth: 1 }),
  fc.constantFrom('', '1,234', '1.5G', '検索 😀', '\x1b[31ma\tb\nc', 'İ', 1e308, 5e-324, 0.1),
);
const data = fc.oneof(
  fc.jsonValue(),
  fc.array(fc.record({ a: cell, b: cell, id: cell }, { requiredKeys: [] }), { size: 'medium' }),
  fc.array(fc.array(cell)),
  fc
    .array(fc.array(cell).map((words) => words.map((word) => JSON.stringify(word)).join('  ')))
    .map((lines) => lines.join('\n')),
);
const some = (keys, requiredKeys = []) => fc.record(keys, { requiredKeys });
const key = fc.constantFrom('a', 'b', '-a', '0', 'a.b', 'value', '__proto__', '');
const itself = fc.constant((item) => item);
const column = some({
  key,
  value: itself,
  size: fc.constantFrom(0, 3, 1e9, '50%', '0fr', '2fr', 'auto'),
  align: fc.constantFrom('left', 'center', 'right'),
  unit: fc.constantFrom('bytes', '%'),
  thresholds: fc.constant(thresholds),
  footer: fc.string(),
});
const OPTIONS = {
  text: some({ data, wrap: fc.boolean() }),
  list: some({ data, label: itself, 'row-key': key }),
  table: some({
    data,
    columns: fc.array(fc.oneof(key, column), { minLength: 1 }),
    header: fc.boolean(),
    sort: key,
    'row-key': key,
  }),
};

const KEYS = 'up down left right page-down end g s S / a i 1 enter escape backspace'.split(' ');
const length = fc.oneof(fc.nat(4), fc.nat(50));
const event = fc.oneof(
  fc
    .constantFrom(...KEYS)
    .map((key) => ({ type: 'key', key, text: key.length === 1 ? key : undefined })),
  fc.record({
    type: fc.constantFrom('mouse', 'wheel'),
    action: fc.constantFrom('press', 'drag', 'release'),
    button: fc.constant('left'),
    direction: fc.constantFrom('up', 'down', 'left', 'right'),
    x: length,
    y: length,
  }),
);

function orDataError(work: () => void) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
  }
}

describe.each(Object.keys(OPTIONS))('%s', async (type) => {
  const widget = await loadWidget(type);

  test('takes any values and events at any sizes, or says why not', () => {
    const moment = fc.tuple(OPTIONS[type], length, length, fc.array(event));
    fc.assert(
      fc.property(fc.array(moment, { maxLength: 3 }), (moments) => {
        const held = mountWidget(type, widget, {}, 0, 0);
        for (const [options, width, height, events] of moments) {
          held.update(options);
          held.context.size = { width, height };
          for (const next of events) {
            orDataError(() => held.send(next));
            orDataError(() => expect(held.rows()).toEqual(held.rows()));
          }
          orDataError(() => {
            widget.update?.(held.context);
            expect(widget.caption?.(held.context) ?? '').not.toMatch(/NaN|^0|^-/);
            widget.outputs?.(held.context);
            for (const cells of Object.values(widget.measure(held.context, []))) {
              expect(Number.isInteger(cells ?? 0)).toBe(true);
            }
          });
        }
      }),
    );
  });

  test('survives data that is nested without end', () => {
    const deep = JSON.parse(`${'[{"a":'.repeat(50_000)}1${'}]'.repeat(50_000)}`);
    const held = mountWidget(type, widget, { data: deep }, 30, 4);
    const use = () => held.press('s', 'down', '/', 'a', 'a');
    if (type === 'text') expect(use).toThrow(DataError);
    else expect(use).not.toThrow();
  });

  test("leaves the app's keys alone", () => {
    const held = mountWidget(type, widget, { data: [...'abcdefgh'] }, 9, 3);
    const keys = [...'q?rztp[]:0123456789', 'tab', 'shift+tab', 'enter', 'escape'];
    expect(keys.filter((key) => held.send({ type: 'key', key, text: key }))).toEqual([]);
  });
});
