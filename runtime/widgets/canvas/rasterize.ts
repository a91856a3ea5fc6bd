/** Rasterises shapes onto a dot grid. Only the visible part of a shape costs time. */
import type { DotGrid } from '../parts/plot/dot-grid.ts';
import type { Point } from './shapes.ts';

/** Calls `visit` for each integer between `from` and `to` that is at least 0 and below `count`. */
function forEachDot(from: number, to: number, count: number, visit: (at: number) => void): void {
  const last = Math.min(count - 1, Math.round(Math.max(from, to)));
  for (let at = Math.max(0, Math.round(Math.min(from, to))); at <= last; at++) visit(at);
}

export function strokePoint(grid: DotGrid, [x, y]: Point): void {
  grid.fillColumn(Math.round(x), Math.round(y), Math.round(y));
}

export function strokeLine(grid: DotGrid, [x, y]: Point, [toX, toY]: Point): void {
  const [run, rise] = [toX - x, toY - y];
  if (run === 0 && rise === 0) strokePoint(grid, [x, y]);
  else if (Math.abs(run) >= Math.abs(rise)) {
    forEachDot(x, toX, grid.width, (at) => strokePoint(grid, [at, y + ((at - x) / run) * rise]));
  } else {
    forEachDot(y, toY, grid.height, (at) => strokePoint(grid, [x + ((at - y) / rise) * run, at]));
  }
}

export function strokeRectangle(
  grid: DotGrid,
  [x, y]: Point,
  [toX, toY]: Point,
  isFilled = false,
): void {
  const [low, high] = [Math.round(Math.min(y, toY)), Math.round(Math.max(y, toY))];
  forEachDot(x, toX, grid.width, (at) => {
    if (isFilled || at === Math.round(x) || at === Math.round(toX)) grid.fillColumn(at, low, high);
    grid.fillColumn(at, low, low);
    grid.fillColumn(at, high, high);
  });
}

/** Draws the ellipse that fills a box. A circle becomes one when x and y have different scales. */
export function strokeEllipse(
  grid: DotGrid,
  [x, y]: Point,
  [toX, toY]: Point,
  isFilled = false,
): void {
  const [middleX, middleY] = [(x + toX) / 2, (y + toY) / 2];
  const [radiusX, radiusY] = [Math.abs(toX - x) / 2, Math.abs(toY - y) / 2];
  if (Math.min(radiusX, radiusY) < 0.5) {
    strokeLine(grid, [x, y], [toX, toY]);
    return;
  }
  const reach = (offset: number, radius: number): number =>
    Math.sqrt(Math.max(0, 1 - (offset / radius) ** 2));
  // Stepping by columns on the flat arcs and by rows on the steep ones keeps it one dot thick.
  const diagonal = Math.hypot(radiusX, radiusY);
  const [flat, steep] = [radiusX ** 2 / diagonal, radiusY ** 2 / diagonal];
  forEachDot(middleX - flat, middleX + flat, grid.width, (at) => {
    const half = radiusY * reach(at - middleX, radiusX);
    strokePoint(grid, [at, middleY - half]);
    strokePoint(grid, [at, middleY + half]);
    if (isFilled) strokeLine(grid, [at, middleY - half], [at, middleY + half]);
  });
  forEachDot(middleY - steep, middleY + steep, grid.height, (at) => {
    const half = radiusX * reach(at - middleY, radiusY);
    strokePoint(grid, [middleX - half, at]);
    strokePoint(grid, [middleX + half, at]);
    if (isFilled) strokeLine(grid, [middleX - half, at], [middleX + half, at]);
  });
}
