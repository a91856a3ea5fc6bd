/** Fits any number of points to a row of columns, keeping the extremes of each. */
import { firstIndexFrom, type Points } from '../data/align-series.ts';
import { cellIndex, extentOf, interpolate, normalize, type Scale } from './scale.ts';

/** The minimum and maximum value in each column. An empty column has `low` above `high`. */
export class ColumnExtents {
  low = new Float64Array(0);
  high = new Float64Array(0);

  get count(): number {
    return this.low.length;
  }

  reset(count: number): void {
    if (count !== this.count) {
      this.low = new Float64Array(count);
      this.high = new Float64Array(count);
    }
    this.low.fill(Infinity);
    this.high.fill(-Infinity);
  }

  add(column: number, value: number): void {
    if (value < (this.low[column] ?? -Infinity)) this.low[column] = value;
    if (value > (this.high[column] ?? Infinity)) this.high[column] = value;
  }
}

/** Spreads values evenly over the columns: several to a column, or one over several. */
export function spreadValues(columns: ColumnExtents, values: Float64Array): void {
  const each = values.length / columns.count;
  for (let column = 0; column < columns.count; column++) {
    const from = Math.floor(column * each + 1e-9);
    const to = Math.max(from + 1, Math.floor((column + 1) * each + 1e-9));
    for (let index = from; index < to; index++) columns.add(column, values[index] ?? Number.NaN);
  }
}

/** Gives each point the columns within half a `step` of it, leaving no holes between neighbours. */
export function spreadPoints(columns: ColumnExtents, points: Points, x: Scale, step: number): void {
  const { xs, ys } = points;
  const { count } = columns;
  const edge = (value: number): number => Math.round(normalize(x, value) * count);
  for (let index = firstIndexFrom(points, x.min - step / 2); index < xs.length; index++) {
    const [at = 0, before = -Infinity] = [xs[index], xs[index - 1]];
    const end = Math.min(count, Math.max(1, edge(at + step / 2)));
    const start = edge(at - before < step * 1.5 ? before + step / 2 : at - step / 2);
    for (let column = Math.max(0, Math.min(start, end - 1)); column < end; column++) {
      columns.add(column, ys[index] ?? Number.NaN);
    }
  }
}

/** Adds to each column the dot rows, out of `height`, that the line through the points crosses. */
export function traceLine(
  columns: ColumnExtents,
  points: Points,
  x: Scale,
  y: Scale,
  height: number,
): void {
  const { xs, ys } = points;
  const { count } = columns;
  let lastColumn = Number.NaN;
  let lastRow = 0;
  for (let index = Math.max(0, firstIndexFrom(points, x.min) - 1); index < xs.length; index++) {
    const at = xs[index] ?? 0;
    const value = ys[index] ?? Number.NaN;
    if (Number.isNaN(value)) {
      lastColumn = Number.NaN;
      continue;
    }
    const column = at < x.min ? Math.floor(normalize(x, at) * count) : cellIndex(x, at, count);
    const row = cellIndex(y, value, height);
    if (column > lastColumn) addSegment(columns, lastColumn, lastRow, column, row);
    lastColumn = column;
    lastRow = row;
    if (column < 0) continue;
    columns.add(column, row);

    // Of the other points in this column only the extremes and the last matter, however many.
    const edge = interpolate(x, (column + 1) / count);
    if (!((xs[index + 1] ?? edge) < edge)) continue;
    const end = firstIndexFrom(points, edge);
    const { min, max } = extentOf(ys, index, end);
    columns.add(column, cellIndex(y, min, height));
    columns.add(column, cellIndex(y, max, height));
    index = end - 2;
  }
}

/** Adds the height of a segment at each edge between columns, to the columns on both sides. */
function addSegment(
  columns: ColumnExtents,
  from: number,
  fromRow: number,
  to: number,
  toRow: number,
): void {
  const slope = (toRow - fromRow) / (to - from);
  for (let column = Math.max(from, -1); column < to; column++) {
    const row = toRow - slope * (to - column - 0.5);
    if (column >= 0) columns.add(column, row);
    columns.add(column + 1, row);
  }
}
