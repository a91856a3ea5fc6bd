import { fieldAt } from '../../../formats/record.ts';
import { columnAt, withRows } from '../../../formats/table.ts';
import { toTime } from '../../../formats/time.ts';

/**
 * Leaves out the rows of a time bucket that is still filling, which would be drawn as a fall, unless
 * there are no others.
 */
export function withoutOpenBucket(
  rows: readonly unknown[],
  x: string | undefined,
): readonly unknown[] {
  const openFrom = x === undefined ? undefined : columnAt(rows, x)?.openFrom;
  if (x === undefined || openFrom === undefined) return rows;
  const closed = rows.filter((row) => (toTime(fieldAt(row, x)) ?? -Infinity) < openFrom);
  return closed.length > 0 ? withRows(rows, closed) : rows;
}
