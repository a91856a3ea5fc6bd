import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { intersect, isEmpty } from '../screen/rect.ts';
import { layoutGrid } from './grid.ts';
import { layoutStack, measureStack } from './stack.ts';

const TIGHT = { gap: 0, justify: 'start', align: 'stretch' };
const box = (size = '1fr', more = {}) => ({ size, measure: () => ({}), ...more });
const needing = (width, height) => box('auto', { measure: () => ({ width, height }) });
const spelt = (rects) => rects.map(({ x, y, width, height }) => `${x},${y} ${width}x${height}`);

const cells = fc.oneof(fc.nat(5), fc.nat(300));
const fraction = fc.nat(1500).map((tenths) => tenths / 10);
const limit = fc.oneof(
  cells,
  cells.map(String),
  fraction.map((amount) => `${amount}%`),
);
const size = fc.oneof(
  limit,
  fraction.map((amount) => `${amount}fr`),
  fc.constant('auto'),
);
const needs = fc.record({ width: cells, height: cells }, { requiredKeys: [] });
const anyBox = fc.record(
  { size, min: limit, max: limit, measure: needs.map((wanted) => () => wanted) },
  { requiredKeys: ['size', 'measure'] },
);
const room = fc.record({ width: cells, height: cells });
const spacing = fc.record({
  gap: fc.oneof(fc.nat(3), fc.nat(1000)),
  justify: fc.constantFrom(
    'start',
    'center',
    'end',
    'space-between',
    'space-around',
    'space-evenly',
  ),
  align: fc.constantFrom('stretch', 'start', 'center', 'end'),
});
const along = fc.constantFrom('width', 'height');

function expectApartWithin(rects, { width, height }) {
  for (const [index, rect] of rects.entries()) {
    expect(Object.values(rect).every((n) => Number.isInteger(n) && n >= 0)).toBe(true);
    expect(rect.x + rect.width <= width && rect.y + rect.height <= height).toBe(true);
    expect(rects.slice(index + 1).filter((other) => !isEmpty(intersect(rect, other)))).toEqual([]);
  }
}

const areaOf = (rects) => rects.reduce((sum, { width, height }) => sum + width * height, 0);

describe('a row or column', () => {
  test('keeps its children apart and inside', () => {
    fc.assert(
      fc.property(fc.array(anyBox), room, along, spacing, (boxes, area, direction, spaced) => {
        const rects = layoutStack(boxes, area, direction, spaced);
        expect(rects).toHaveLength(boxes.length);
        expectApartWithin(rects, area);
      }),
    );
  });

  test('is tiled exactly, with equal gaps, once a child can grow', () => {
    const boxes = fc.tuple(fc.array(anyBox), fc.array(anyBox)).map(([a, b]) => [...a, box(), ...b]);
    fc.assert(
      fc.property(boxes, room, spacing, (children, area, spaced) => {
        const rects = layoutStack(children, area, 'width', spaced);
        const gaps = rects.slice(1).map(({ x }, index) => x - rects[index].x - rects[index].width);
        expect([rects[0].x, rects.at(-1).x + rects.at(-1).width]).toEqual([0, area.width]);
        expect(gaps.filter((gap) => gap !== gaps[0] || gap > spaced.gap)).toEqual([]);
      }),
    );
  });

  test('holds each child to its bounds when there is room for all', () => {
    const bounded = fc.record({
      size: fc.constantFrom('1fr', '5fr', '10%', 'auto'),
      min: fc.nat(20),
      extra: fc.nat(40),
    });
    fc.assert(
      fc.property(fc.array(bounded), fc.nat(200), (children, spare) => {
        const boxes = children.map(({ size, min, extra }) => box(size, { min, max: min + extra }));
        const width = children.reduce((sum, { min }) => sum + min, spare);
        for (const [index, rect] of layoutStack(
          boxes,
          { width, height: 1 },
          'width',
          TIGHT,
        ).entries()) {
          expect(rect.width).toBeGreaterThanOrEqual(boxes[index].min);
          expect(rect.width).toBeLessThanOrEqual(boxes[index].max);
        }
      }),
    );
  });

  test.each([
    ['start', [0, 2]],
    ['center', [6, 8]],
    ['end', [12, 14]],
    ['space-between', [0, 14]],
    ['space-around', [3, 11]],
    ['space-evenly', [4, 10]],
  ])('justifies to %s', (justify, starts) => {
    const rects = layoutStack([box(2), box(2)], { width: 16, height: 1 }, 'width', {
      ...TIGHT,
      justify,
    });
    expect(rects.map(({ x }) => x)).toEqual(starts);
  });

  test('aligns content across, and narrows its gaps before a child is lost', () => {
    const spaced = { ...TIGHT, gap: 9, align: 'end' };
    const rects = layoutStack([needing(2, 1), box()], { width: 6, height: 4 }, 'height', spaced);
    expect(spelt(rects)).toEqual(['4,0 2x1', '0,3 6x1']);
  });

  test('needs what its children need, if they all say', () => {
    const measure = (...boxes) =>
      measureStack(boxes, { width: 50, height: 50 }, 'height', { ...TIGHT, gap: 1 });
    expect(measure(needing(7, 2), box(3))).toEqual({ width: 7, height: 6 });
    expect(measure(needing(7, 2), box())).toEqual({ width: 7, height: undefined });
  });

  test("counts a child's bounds in what it needs", () => {
    const boxes = [
      { ...needing(1, 20), max: 5 },
      { ...needing(1, 1), min: 3 },
    ];
    expect(measureStack(boxes, { width: 50, height: 50 }, 'height', TIGHT).height).toBe(8);
  });
});

describe('a grid', () => {
  const tracks = fc.option(
    fc.oneof(fc.integer({ min: 1, max: 6 }), fc.array(size, { minLength: 1 })),
    { nil: undefined },
  );

  test('is about square by default', () => {
    expect(spelt(layoutGrid([box(), box(), box()], { width: 10, height: 4 }, TIGHT))).toEqual([
      '0,0 5x2',
      '5,0 5x2',
      '0,2 5x2',
    ]);
  });

  test('flows around a pinned child, which spans its gaps', () => {
    const boxes = [box(), box('1fr', { at: [1, 0, 2, 2] }), box(), box()];
    expect(spelt(layoutGrid(boxes, { width: 11, height: 8 }, { ...TIGHT, gap: 1 }))).toEqual([
      '0,0 3x2',
      '4,0 7x5',
      '0,3 3x2',
      '0,6 3x2',
    ]);
  });

  test('sizes an auto track by its content', () => {
    const plan = { ...TIGHT, columns: ['auto', '1fr'], rows: ['auto'] };
    expect(
      spelt(layoutGrid([needing(3, 1), needing(9, 2)], { width: 10, height: 9 }, plan)),
    ).toEqual(['0,0 3x2', '3,0 7x2']);
  });

  test('gives a pinned child its least size, inside the room', () => {
    const children = [box('1fr', { at: [9, 0], min: 3 }), box('1fr', { min: 3 })];
    expect(
      layoutGrid(
        children,
        { width: 10, height: 10 },
        { gap: 0, justify: 'start', align: 'stretch', columns: 10, rows: 10 },
      ),
    ).toEqual([
      { x: 7, y: 0, width: 3, height: 3 },
      { x: 0, y: 0, width: 1, height: 1 },
    ]);
  });

  test('keeps its children apart and inside', () => {
    const at = fc.option(fc.array(fc.nat(7), { minLength: 2, maxLength: 4 }), { nil: undefined });
    fc.assert(
      fc.property(
        fc.array(anyBox),
        at,
        room,
        spacing,
        tracks,
        tracks,
        (boxes, pin, area, spaced, columns, rows) => {
          const children = [...boxes, box('1fr', { at: pin })];
          expectApartWithin(layoutGrid(children, area, { ...spaced, columns, rows }), area);
        },
      ),
    );
  });

  test('is tiled exactly when it is full', () => {
    const growing = fc.array(size, { maxLength: 4 }).map((sizes) => [...sizes, '1fr']);
    fc.assert(
      fc.property(growing, growing, room, (columns, rows, area) => {
        const boxes = Array.from({ length: columns.length * rows.length }, () => box());
        const rects = layoutGrid(boxes, area, { ...TIGHT, columns, rows });
        expectApartWithin(rects, area);
        expect(areaOf(rects)).toBe(area.width * area.height);
      }),
    );
  });
});
