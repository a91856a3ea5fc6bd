import type { Rect, Size } from '../screen/rect.ts';
import { distribute, type Length, type Track } from './sizes.ts';
import { type Axis, alignIn, type Box, type Extent, layoutTracks, type Spacing } from './stack.ts';

export interface GridPlan extends Spacing {
  readonly columns?: number | readonly Length[];
  readonly rows?: number | readonly Length[];
}

function countOf(tracks: GridPlan['columns']): number | undefined {
  return typeof tracks === 'object' ? tracks.length : tracks;
}

type Positioned = Pick<Box, 'at'>;

function explicitCells({ at }: Positioned): Rect | undefined {
  if (!at) return undefined;
  const [x = 0, y = 0, width = 1, height = 1] = at;
  return { x, y, width: Math.max(1, width), height: Math.max(1, height) };
}

/**
 * Assigns each box its grid cells: those in its `at`, or else the next free one in reading order.
 */
function assignCells(boxes: readonly Positioned[], columns: number): Rect[] {
  const cells = boxes.map(explicitCells);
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

function spanExtents(extents: readonly Extent[], first: number, count: number): Extent {
  const end = (extent?: Extent): number => (extent ? extent.start + extent.size : 0);
  const start = extents[first]?.start ?? end(extents.at(-1));
  return { start, size: end(extents[first + count - 1] ?? extents.at(-1)) - start };
}

/** Returns each box's grid cells, and the resulting numbers of columns and rows. */
export function gridCells(
  boxes: readonly Positioned[],
  plan: Pick<GridPlan, 'columns' | 'rows'>,
): { cells: Rect[]; columns: number; rows: number } {
  const usedColumns = boxes
    .map(explicitCells)
    .reduce((max, at) => Math.max(max, at ? at.x + at.width : 0), 0);
  const rows = countOf(plan.rows);
  const needed = Math.ceil(rows ? boxes.length / rows : Math.sqrt(boxes.length));
  const columns = countOf(plan.columns) ?? Math.max(1, usedColumns || needed);
  const cells = assignCells(boxes, columns);
  const rowCount = cells.reduce((max, cell) => Math.max(max, cell.y + cell.height), rows ?? 0);
  return { cells, columns, rows: rowCount };
}

/**
 * With `at`, a child's `min-size` applies on both axes, even if it then overlaps its neighbours.
 */
function applyMinSize({ start, size }: Extent, min: Length | undefined, room: number): Extent {
  const [grown = size] = distribute([{ size, min }], room);
  return { start: Math.min(start, room - grown), size: grown };
}

export function layoutGrid(boxes: readonly Box[], room: Size, plan: GridPlan): Rect[] {
  const { cells, columns, rows: rowCount } = gridCells(boxes, plan);

  function tracks(
    sizes: GridPlan['rows'],
    count: number,
    along: Axis,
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
    return layoutTracks(Array.from({ length: count }, track), room[along], plan);
  }

  const across = tracks(plan.columns, columns, 'width', () => room);
  const down = tracks(plan.rows, rowCount, 'height', (cell) => {
    return { width: spanExtents(across, cell.x, cell.width).size, height: room.height };
  });
  return cells.map((cell, child) => {
    const min = boxes[child]?.at && boxes[child].min;
    const x = applyMinSize(spanExtents(across, cell.x, cell.width), min, room.width);
    const y = applyMinSize(spanExtents(down, cell.y, cell.height), min, room.height);
    const needs = (): Partial<Size> | undefined =>
      boxes[child]?.measure({ width: x.size, height: y.size });
    const left = alignIn(x.size, plan.align, () => needs()?.width);
    const top = alignIn(y.size, plan.align, () => needs()?.height);
    return { x: x.start + left.start, y: y.start + top.start, width: left.size, height: top.size };
  });
}
