import type { Rect } from '../../screen/rect.ts';

/** One path for many rectangles. Those that line up become one, so no seam can show between them. */
export function rectsPath(rects: readonly Rect[]): string {
  const columns = joinAcross(joinAcross(rects).map(transposed)).map(transposed);
  return columns
    .map(({ x, y, width, height }) => {
      return `M${short(x)} ${short(y)}h${short(width)}v${short(height)}h${short(-width)}z`;
    })
    .join('');
}

/** One path of strokes without length, which round caps turn into dots. */
export function dotsPath(dots: readonly (readonly [x: number, y: number])[]): string {
  return dots
    .map(([x, y], index) => {
      const [lastX, lastY] = dots[index - 1] ?? [0, 0];
      return `m${x - lastX} ${y - lastY}h0`;
    })
    .join('');
}

function joinAcross(rects: readonly Rect[]): Rect[] {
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

function short(value: number): number {
  return Number(value.toFixed(3));
}
