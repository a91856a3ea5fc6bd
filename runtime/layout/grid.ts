import type { Rect, Size } from '../screen/rect.ts';
import { distribute, type Length, type Track } from './sizes.ts';
import { alignIn, type Box, type Direction, type Extent, type Spacing, spread } from './stack.ts';

export interface GridPlan extends Spacing {
  readonly columns?: number | readonly Length[];
  readonly rows?: number | readonly Length[];
}

function countOf(tracks: GridPlan['columns']): number | undefined {
  return typeof tracks === 'object' ? tracks.length : tracks;
}

type Placed = Pick<Box, 'at'>;

function pinned({ at }: Placed): Rect | undefined {
  if (!at) return undefined;
  const [x = 0, y = 0, width = 1, height = 1] = at;
  return { x, y, width: Math.max(1, width), height: Math.max(1, height) };
}

/** Each box's grid cells: those that it names, or the next free one in reading order. */
function assignCells(boxes: readonly Placed[], columns: number): Rect[] {
  const cells = boxes.map(pinned);
  const taken = cells.filter((cell) => cell !== undefined);
  let next = 0;
  return cells.map((cell) => {
    while (!cell) {
      const [x, y] = [next % columns, Math.floor(next / columns)];
      const over = taken.find(
        (t) => x >= t.x && x < t.x + t.width && y >= t.y && y < t.y + t.height,
      );
      if (!over) return { x, y: Math.floor(next++ / columns), width: 1, height: 1 };
      next = y * columns + Math.min(columns, over.x + over.width);
    }
    return cell;
  });
}

function join(extents: readonly Extent[], first: number, count: number): Extent {
  const end = (extent?: Extent): number => (extent ? extent.start + extent.size : 0);
  const start = extents[first]?.start ?? end(extents.at(-1));
  return { start, size: end(extents[first + count - 1] ?? extents.at(-1)) - start };
}

/** Each box's grid cells, and how many columns and rows that makes. */
export function gridCells(
  boxes: readonly Placed[],
  plan: Pick<GridPlan, 'columns' | 'rows'>,
): { cells: Rect[]; columns: number; rows: number } {
  const reach = boxes.map(pinned).reduce((most, at) => Math.max(most, at ? at.x + at.width : 0), 0);
  const rows = countOf(plan.rows);
  const needed = Math.ceil(rows ? boxes.length / rows : Math.sqrt(boxes.length));
  const columns = countOf(plan.columns) ?? Math.max(1, reach || needed);
  const cells = assignCells(boxes, columns);
  const depth = cells.reduce((most, cell) => Math.max(most, cell.y + cell.height), rows ?? 0);
  return { cells, columns, rows: depth };
}

/** With `at`, a child's `min-size` holds in both directions, even over its neighbours. */
function atLeast({ start, size }: Extent, min: Length | undefined, room: number): Extent {
  const [grown = size] = distribute([{ size, min }], room);
  return { start: Math.min(start, room - grown), size: grown };
}

export function grid(boxes: readonly Box[], room: Size, plan: GridPlan): Rect[] {
  const { cells, columns, rows: depth } = gridCells(boxes, plan);

  function tracks(
    sizes: GridPlan['rows'],
    count: number,
    along: Direction,
    roomOf: (cell: Rect) => Size,
  ) {
    const start = along === 'width' ? 'x' : 'y';
    const content = (index: number): number | undefined => {
      const needs = cells.flatMap((cell, child) => {
        if (cell[start] !== index || cell[along] > 1) return [];
        return boxes[child]?.measure(roomOf(cell))[along] ?? [];
      });
      return needs.length > 0 ? Math.max(...needs) : undefined;
    };
    const track = (_: unknown, index: number): Track => ({
      size: (typeof sizes === 'object' ? sizes[index] : undefined) ?? '1fr',
      content: () => content(index),
    });
    return spread(Array.from({ length: count }, track), room[along], plan);
  }

  const across = tracks(plan.columns, columns, 'width', () => room);
  const down = tracks(plan.rows, depth, 'height', (cell) => {
    return { width: join(across, cell.x, cell.width).size, height: room.height };
  });
  return cells.map((cell, child) => {
    const min = boxes[child]?.at && boxes[child].min;
    const x = atLeast(join(across, cell.x, cell.width), min, room.width);
    const y = atLeast(join(down, cell.y, cell.height), min, room.height);
    const needs = (): Partial<Size> | undefined =>
      boxes[child]?.measure({ width: x.size, height: y.size });
    const left = alignIn(x.size, plan.align, () => needs()?.width);
    const top = alignIn(y.size, plan.align, () => needs()?.height);
    return { x: x.start + left.start, y: y.start + top.start, width: left.size, height: top.size };
  });
}
