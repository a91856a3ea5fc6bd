/** Places a sampler config's panels on its grid of 80 by 40. */
import { intersect, isEmpty, type Rect } from '../../screen/rect.ts';

export const GRID: Rect = { x: 0, y: 0, width: 80, height: 40 };
/** A free space smaller than this is not worth putting a panel in. */
const MIN_FREE_SIZE = { width: 12, height: 6 };

const areaOf = ({ width, height }: Rect): number => width * height;

/** Clips a position to the grid. A position that is wholly outside is moved to the edge. */
export function clipToGrid({ x, y, width, height }: Rect): Rect {
  const start = { x: Math.min(x, GRID.width - 3), y: Math.min(y, GRID.height - 3) };
  return intersect({ ...start, width: Math.max(1, width), height: Math.max(1, height) }, GRID);
}

/**
 * Finds the largest free rectangle, by splitting the free space around each panel into maximal
 * rectangles.
 */
function largestFree(taken: readonly Rect[]): Rect | undefined {
  let free = [GRID];
  for (const panel of taken) {
    const pieces = free.flatMap((space) => {
      if (isEmpty(intersect(space, panel))) return [space];
      const [right, bottom] = [panel.x + panel.width, panel.y + panel.height];
      const around = [
        { ...GRID, width: panel.x },
        { ...GRID, height: panel.y },
        { ...GRID, x: right },
        { ...GRID, y: bottom },
      ];
      return around.map((side) => intersect(space, side));
    });
    const largeEnough = pieces.filter(
      ({ width, height }) => width >= MIN_FREE_SIZE.width && height >= MIN_FREE_SIZE.height,
    );
    free = [...new Map(largeEnough.map((space) => [JSON.stringify(space), space])).values()];
  }
  return free.toSorted((a, b) => areaOf(b) - areaOf(a))[0];
}

function halves(rect: Rect): [Rect, Rect] {
  const [along, start] =
    rect.width / GRID.width > rect.height / GRID.height
      ? (['width', 'x'] as const)
      : (['height', 'y'] as const);
  const first = Math.ceil(rect[along] / 2);
  return [
    { ...rect, [along]: first },
    clipToGrid({ ...rect, [start]: rect[start] + first, [along]: rect[along] - first }),
  ];
}

/** Gives each panel without a position the largest free space, or else half of the largest panel. */
export function placeAll(positions: readonly (Rect | undefined)[]): Rect[] {
  const placed = [...positions];
  for (const index of placed.keys()) {
    if (placed[index]) continue;
    const taken = placed.filter((rect) => rect !== undefined);
    const largest = taken.toSorted((a, b) => areaOf(b) - areaOf(a))[0] ?? GRID;
    const free = largestFree(taken);
    if (free) placed[index] = free;
    else [placed[placed.indexOf(largest)], placed[index]] = halves(largest);
  }
  return placed.map((rect) => rect ?? GRID);
}
