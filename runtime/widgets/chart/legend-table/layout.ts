/** Divides a chart's panel between the plot and a legend table, and the table between its columns. */
import type { Rect, Size } from '../../../screen/rect.ts';
import type { SortKey } from './rows.ts';

export interface Column {
  readonly key: SortKey;
  readonly width: number;
}

export interface TableLayout {
  readonly rect: Rect;
  /** What is left for the chart, from the panel's top left. */
  readonly room: Size;
  /** The name and then the figures that fit, each with its x in `rect`. */
  readonly columns: readonly (Column & { readonly x: number })[];
  readonly headerHeight: number;
}

/** Before the name: the selection marker, the series' mark and a space. */
export const NAME_X = 3;
const COLUMN_GAP = 2;
/** After the last column: a space and the scrollbar. */
const END_WIDTH = 2;
const MIN_NAME_WIDTH = 12;
const MIN_CHART: Size = { width: 24, height: 5 };
const MIN_TABLE: Size = { width: 16, height: 3 };
const MAX_SHARE_OF_WIDTH = 0.5;
const MAX_SHARE_OF_HEIGHT = 0.4;

/** Shortens the name, and then drops figures from the right, but the one sorted by last of all. */
function fitColumns(
  wanted: readonly Column[],
  width: number,
  sortKey: SortKey | undefined,
): TableLayout['columns'] {
  const [name = { key: 'name', width: 0 }, ...figures] = wanted;
  const nameRoom = (): number =>
    figures.reduce((left, each) => left - each.width - COLUMN_GAP, width - NAME_X - END_WIDTH);
  while (figures.length > 0 && nameRoom() < Math.min(name.width, MIN_NAME_WIDTH)) {
    figures.splice(
      figures.findLastIndex(({ key }) => key !== sortKey),
      1,
    );
  }
  let next = NAME_X;
  return [{ ...name, width: Math.min(name.width, nameRoom()) }, ...figures].map((column) => {
    const x = next;
    next += column.width + COLUMN_GAP;
    return { ...column, x };
  });
}

function widthOf(columns: TableLayout['columns']): number {
  const last = columns.at(-1);
  return (last ? last.x + last.width : 0) + END_WIDTH;
}

/**
 * Puts the table where it is wanted, or on the other side if that has room for it, or for figures
 * that would otherwise all be lost. Undefined if neither has room.
 */
export function layoutTable(
  { width, height }: Size,
  wanted: readonly Column[],
  rowCount: number,
  position: 'bottom' | 'right',
  sortKey: SortKey | undefined,
): TableLayout | undefined {
  const headerHeight = wanted.length > 1 ? 1 : 0;
  const neededHeight = rowCount + headerHeight;
  const minHeight = Math.min(MIN_TABLE.height, neededHeight);

  function atRight(): TableLayout | undefined {
    const most = Math.min(Math.floor(width * MAX_SHARE_OF_WIDTH), width - MIN_CHART.width);
    if (most < MIN_TABLE.width || height < minHeight) return undefined;
    const columns = fitColumns(wanted, most, sortKey);
    const x = width - widthOf(columns);
    const rect = { x, y: 0, width: width - x, height: Math.min(height, neededHeight) };
    return { rect, room: { width: x - 1, height }, columns, headerHeight };
  }

  function atBottom(): TableLayout | undefined {
    const most = Math.min(Math.floor(height * MAX_SHARE_OF_HEIGHT), height - MIN_CHART.height);
    if (most < minHeight || width < MIN_TABLE.width) return undefined;
    const columns = fitColumns(wanted, width, sortKey);
    const y = height - Math.min(most, neededHeight);
    const rect = { x: 0, y, width: widthOf(columns), height: height - y };
    return { rect, room: { width, height: y }, columns, headerHeight };
  }

  const choices = position === 'right' ? [atRight(), atBottom()] : [atBottom(), atRight()];
  const hasFigures = (layout?: TableLayout): boolean => (layout?.columns.length ?? 0) > 1;
  return choices.find(hasFigures) ?? choices.find(Boolean);
}
