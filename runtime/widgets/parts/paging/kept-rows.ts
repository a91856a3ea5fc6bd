import type { Line } from '../../../screen/line.ts';

const KEPT_ROWS = 20_000;

type Rows = (page: number) => readonly Line[];

/** Lays each page out once, but never holds all of a huge text. */
export function keepingRows(layOut: Rows): Rows {
  const laidOut = new Map<number, readonly Line[]>();
  let kept = 0;
  return (page) => {
    const known = laidOut.get(page);
    if (known) return known;
    if (kept > KEPT_ROWS) {
      laidOut.clear();
      kept = 0;
    }
    const rows = layOut(page);
    laidOut.set(page, rows);
    kept += rows.length;
    return rows;
  };
}
