import type { Rect } from '../../screen/rect.ts';

/** Builds one path from rectangles. Adjacent ones are merged, so no seam can show between them. */
export function rectsPath(rects: readonly Rect[]): string {
  const columns = mergeHorizontally(mergeHorizontally(rects).map(transposed)).map(transposed);
  return columns
    .map(({ x, y, width, height }) => {
      return `M${roundCoordinate(x)} ${roundCoordinate(y)}h${roundCoordinate(width)}v${roundCoordinate(height)}h${roundCoordinate(-width)}z`;
    })
    .join('');
}

/** Builds one path of zero-length strokes, which round caps turn into dots. */
export function dotsPath(dots: readonly (readonly [x: number, y: number])[]): string {
  return dots
    .map(([x, y], index) => {
      const [lastX, lastY] = dots[index - 1] ?? [0, 0];
      return `m${x - lastX} ${y - lastY}h0`;
    })
    .join('');
}

function mergeHorizontally(rects: readonly Rect[]): Rect[] {
  const joined: Rect[] = [];
  for (const rect of rects.toSorted((a, b) => a.y - b.y || a.height - b.height || a.x - b.x)) {
    const last = joined.at(-1);
    if (last?.y === rect.y && last.height === rect.height && rect.x <= last.x + last.width) {
      const width = Math.max(last.width, rect.x + rect.width - last.x);
      joined[joined.length - 1] = { ...last, width };
    } else {
      joined.push(rect);
    }
  }
  return joined;
}

function transposed({ x, y, width, height }: Rect): Rect {
  return { x: y, y: x, width: height, height: width };
}

function roundCoordinate(value: number): number {
  return Number(value.toFixed(3));
}
