/** Draws in a surface's dots. A shape costs what shows of it, however far it reaches. */
import type { Surface } from '../parts/plot/surface.ts';
import type { Point } from './shapes.ts';

/** Visits the whole numbers between two ends that are also from 0 up to `count`. */
function across(from: number, to: number, count: number, visit: (at: number) => void): void {
  const last = Math.min(count - 1, Math.round(Math.max(from, to)));
  for (let at = Math.max(0, Math.round(Math.min(from, to))); at <= last; at++) visit(at);
}

export function strokePoint(surface: Surface, [x, y]: Point): void {
  surface.stroke(Math.round(x), Math.round(y), Math.round(y));
}

export function strokeLine(surface: Surface, [x, y]: Point, [toX, toY]: Point): void {
  const [run, rise] = [toX - x, toY - y];
  if (run === 0 && rise === 0) strokePoint(surface, [x, y]);
  else if (Math.abs(run) >= Math.abs(rise)) {
    across(x, toX, surface.width, (at) => strokePoint(surface, [at, y + ((at - x) / run) * rise]));
  } else {
    across(y, toY, surface.height, (at) => strokePoint(surface, [x + ((at - y) / rise) * run, at]));
  }
}

export function strokeRectangle(
  surface: Surface,
  [x, y]: Point,
  [toX, toY]: Point,
  isFilled = false,
): void {
  const [low, high] = [Math.round(Math.min(y, toY)), Math.round(Math.max(y, toY))];
  across(x, toX, surface.width, (at) => {
    if (isFilled || at === Math.round(x) || at === Math.round(toX)) surface.stroke(at, low, high);
    surface.stroke(at, low, low);
    surface.stroke(at, high, high);
  });
}

/** The ellipse in a box: a circle, once x and y are scaled apart. */
export function strokeEllipse(
  surface: Surface,
  [x, y]: Point,
  [toX, toY]: Point,
  isFilled = false,
): void {
  const [middleX, middleY] = [(x + toX) / 2, (y + toY) / 2];
  const [radiusX, radiusY] = [Math.abs(toX - x) / 2, Math.abs(toY - y) / 2];
  if (Math.min(radiusX, radiusY) < 0.5) {
    strokeLine(surface, [x, y], [toX, toY]);
    return;
  }
  const reach = (offset: number, radius: number): number =>
    Math.sqrt(Math.max(0, 1 - (offset / radius) ** 2));
  // By columns where it runs flat and by rows where it runs steep, which keeps it one dot thick.
  const diagonal = Math.hypot(radiusX, radiusY);
  const [flat, steep] = [radiusX ** 2 / diagonal, radiusY ** 2 / diagonal];
  across(middleX - flat, middleX + flat, surface.width, (at) => {
    const half = radiusY * reach(at - middleX, radiusX);
    strokePoint(surface, [at, middleY - half]);
    strokePoint(surface, [at, middleY + half]);
    if (isFilled) strokeLine(surface, [at, middleY - half], [at, middleY + half]);
  });
  across(middleY - steep, middleY + steep, surface.height, (at) => {
    const half = radiusX * reach(at - middleY, radiusY);
    strokePoint(surface, [middleX - half, at]);
    strokePoint(surface, [middleX + half, at]);
    if (isFilled) strokeLine(surface, [middleX - half, at], [middleX + half, at]);
  });
}
