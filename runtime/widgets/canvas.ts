import type * as schema from '../../schema/widgets/canvas.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import type { Area } from '../screen/area.ts';
import { lineText, lineWidth } from '../screen/line.ts';
import { clamp, isEmpty } from '../screen/rect.ts';
import type { Style } from '../screen/style.ts';
import { strokeEllipse, strokeLine, strokePoint, strokeRectangle } from './canvas/rasterize.ts';
import { extentAlong, type Point, readShapes, type Shape } from './canvas/shapes.ts';
import { describeItems, formatCount } from './parts/describe.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { Memo } from './parts/memo.ts';
import { DotGrid, type Pen } from './parts/plot/dot-grid.ts';
import { clampFinite, halfSpan, interpolate, normalize, type Scale } from './parts/plot/scale.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.canvas>;

/** Coordinates are clamped to this many canvas widths: far off screen, but safe for arithmetic. */
const MAX_DISTANCE = 1e9;

const grid = new DotGrid();

function cachedShapes({
  options: { data },
  state,
  theme,
  decimal,
}: Context<Options, Memo<Shape[]>>): Shape[] {
  return state.get([data, theme, decimal], () => readShapes(data, theme, decimal));
}

function widened(scale: Scale, half: number): Scale {
  const middle = interpolate(scale, 0.5);
  return { min: clampFinite(middle - half), max: clampFinite(middle + half) };
}

function computeScales(
  shapes: readonly Shape[],
  { bounds }: Options,
  area: Area,
): [x: Scale, y: Scale] {
  if (!bounds) {
    const [x, y] = [extentAlong(shapes, 0), extentAlong(shapes, 1)];
    if (!shapes.some(({ kind }) => kind === 'circle')) return [x, y];
    // Circles stay round. A cell is about twice as tall as it is wide.
    const unit = Math.max(halfSpan(x) / area.width, halfSpan(y) / (area.height * 2));
    return [widened(x, unit * area.width), widened(y, unit * area.height * 2)];
  }
  const [left = 0, bottom = 0, right = 0, top = 0] = bounds;
  return [
    { min: left, max: right },
    { min: bottom, max: top },
  ];
}

function strokeShape({ kind, isFilled }: Shape, dots: readonly Point[]): void {
  const [from, to] = dots;
  if (kind === 'rectangle' && from && to) strokeRectangle(grid, from, to, isFilled);
  else if (kind === 'circle' && from && to) strokeEllipse(grid, from, to, isFilled);
  else if (kind === 'points') for (const dot of dots) strokePoint(grid, dot);
  else if (kind === 'line')
    for (const [index, dot] of dots.entries()) strokeLine(grid, dots[index - 1] ?? dot, dot);
}

/** Draws a label centred on its point, but moved inwards if an edge would cut it. */
function drawLabel(area: Area, { text = [], color }: Shape, [x, y]: Point): void {
  const column = Math.floor((Math.round(x) * area.width) / grid.width);
  const row = Math.floor((Math.round(y) * area.height) / grid.height);
  if (!(column >= 0 && column < area.width)) return;
  const width = lineWidth(text);
  const start = clamp(column - Math.floor(width / 2), 0, area.width - width);
  area.line(start, area.height - 1 - row, text, { style: { fg: color } });
}

export const canvas: Widget<Options, Memo<Shape[]>> = {
  state: () => new Memo(),

  draw(area, context) {
    const { options, theme } = context;
    if (isEmpty(area)) return;
    const shapes = cachedShapes(context);
    if (shapes.every(({ points }) => points.length === 0)) return drawEmpty(area, theme);

    const [xScale, yScale] = computeScales(shapes, options, area);
    grid.reset(area, options.marker);
    const toDot = ([x, y]: Point): Point => [
      clamp(normalize(xScale, x), -MAX_DISTANCE, MAX_DISTANCE) * (grid.width - 1),
      clamp(normalize(yScale, y), -MAX_DISTANCE, MAX_DISTANCE) * (grid.height - 1),
    ];
    const pens = new Map<number, Pen>();
    for (const shape of shapes) {
      const fg = shape.color ?? options.color ?? theme.colors.primary;
      const pen = pens.get(fg) ?? { rows: new Array<Style>(area.height).fill({ fg }) };
      pens.set(fg, pen);
      grid.setPen(pen);
      strokeShape(shape, shape.points.map(toDot));
    }
    grid.paint(area);
    for (const shape of shapes) {
      if (shape.text && shape.points[0]) drawLabel(area, shape, toDot(shape.points[0]));
    }
  },

  describe(context) {
    const shapes = cachedShapes(context);
    const labels = shapes.flatMap(({ text }) => (text ? [lineText(text)] : []));
    return {
      role: 'drawing',
      value: formatCount(shapes.length, 'shape'),
      lines: describeItems(labels.length, (index) => labels[index] ?? ''),
    };
  },
};
