import type { Tokens } from 'marked';
import { alignOffset, type Line, lineWidth, span, widestLine } from '../../screen/line.ts';
import type { Style } from '../../screen/style.ts';
import { wrapLine } from '../../screen/wrap.ts';
import type { Theme } from '../../theme/theme.ts';
import { spaces } from '../parts/styled-lines.ts';
import { inlineLines } from './inline.ts';

const GAP = 2;
const MIN_COLUMN_WIDTH = 3;

/** Narrow columns keep their width, and the others share what is left. */
function fitWidths(wanted: readonly number[], room: number): number[] {
  const widths = [...wanted];
  const narrowestFirst = [...wanted.entries()].sort(([, a], [, b]) => a - b);
  let left = room;
  for (const [done, [column, width]] of narrowestFirst.entries()) {
    const given = Math.max(1, Math.min(width, Math.floor(left / (wanted.length - done))));
    widths[column] = given;
    left -= given;
  }
  return widths;
}

/** Cells wrap to fit. Columns that still have no room are left out, and an ellipsis says so. */
export function tableRows(table: Tokens.Table, width: number, theme: Theme): Line[] {
  const maxColumns = Math.max(1, Math.floor((width + GAP) / (MIN_COLUMN_WIDTH + GAP)));
  const count = Math.min(table.header.length, maxColumns);
  const more = count < table.header.length ? [span(' …', theme.ink.muted)] : [];
  const cellsOf = (row: readonly Tokens.TableCell[], style?: Style): Line[][] =>
    row.slice(0, count).map(({ tokens }) => inlineLines(tokens, theme, style));
  const header = cellsOf(table.header, theme.styles.header);
  const body = table.rows.map((row) => cellsOf(row));
  const wanted = header.map((_, column) =>
    widestLine([header, ...body].flatMap((row) => row[column] ?? [])),
  );
  const widths = fitWidths(wanted, width - GAP * (count - 1) - lineWidth(more));
  const gap = (column: number): number => (column > 0 ? GAP : 0);

  const rowsOf = (cells: readonly Line[][]): Line[] => {
    const wrapped = widths.map((room, at) =>
      (cells[at] ?? []).flatMap((line) => wrapLine(line, room)),
    );
    return Array.from({ length: Math.max(...wrapped.map((lines) => lines.length)) }, (_, y) =>
      widths.flatMap((room, column) => {
        const line = wrapped[column]?.[y] ?? [];
        const slack = Math.max(0, room - lineWidth(line));
        const before = alignOffset(table.align[column] ?? 'left', slack);
        return [spaces(gap(column) + before), ...line, spaces(slack - before)];
      }),
    );
  };
  const rule = widths.map((room, at) =>
    span(' '.repeat(gap(at)) + '─'.repeat(room), theme.ink.border),
  );
  return [...rowsOf(header), [...rule, ...more], ...body.flatMap(rowsOf)];
}
